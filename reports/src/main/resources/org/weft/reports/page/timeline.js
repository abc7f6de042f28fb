// A row for each incident, fault and alarm: as a figure of its own, and as a strip above a chart.

const TRACK_COLOURS = { INCIDENT: "#332288", FAULT: "#e69f00", ALARM: "#d73027" };
const TIMELINE = { top: 6, row: 24 };
const STRIP = { row: 16, maxRows: 6 };

function eventLabel(text, x, y, width) {
  return { type: "text", x, y, z: 3, silent: true, style: { text, width, overflow: "truncate", verticalAlign: "middle", fill: INK, font: `12px ${FONT}` } };
}

/** A pale bar for each spell. The label has the whole row, so that it never meets another. */
function trackGraphic(track, axis, top, height, width) {
  const plotWidth = width - PLOT.left - PLOT.right;
  const xOf = (timeS) => PLOT.left + (plotWidth * (timeS - axis.min)) / (axis.max - axis.min);
  const fill = TRACK_COLOURS[track.kind];
  const bars = track.spells.flatMap(({ fromS, toS }) => {
    const across = { x: xOf(fromS), width: Math.max(2, xOf(toS) - xOf(fromS)) };
    return [
      { type: "rect", z: 2, silent: true, shape: { ...across, y: top + 1, height: height - 2 }, style: { fill, opacity: 0.2 } },
      { type: "rect", z: 2, silent: true, shape: { ...across, y: top + height - 3, height: 2 }, style: { fill } },
    ];
  });
  // It stands on the first bar if it fits there, or else after the last, or else before the first.
  const [from, to, end] = [track.spells[0].fromS, track.spells[0].toS, track.spells.at(-1).toS].map(xOf);
  const needed = textWidth(track.label) + 8;
  const start = needed <= to - from ? from : end + needed <= width ? end : needed <= from ? from - needed : Math.min(from, width - needed);
  const x = Math.max(0, start) + 4;
  return [...bars, eventLabel(track.label, x, top + height / 2 - 1, width - x)];
}

/** The rows above a chart, and the height that they take. */
function eventStrip(timeline, top, width) {
  const all = timeline?.tracks ?? [];
  const shown = all.length > STRIP.maxRows ? all.slice(0, STRIP.maxRows - 1) : all;
  const graphic = shown.flatMap((track, i) => trackGraphic(track, timeline.x, top + i * STRIP.row, STRIP.row, width));
  if (shown.length < all.length) {
    graphic.push(eventLabel(`and ${all.length - shown.length} more on the timeline`, PLOT.left, top + (shown.length + 0.5) * STRIP.row, width));
  }
  return { graphic, height: Math.min(all.length, STRIP.maxRows) * STRIP.row };
}

function timelineOption(figure, width) {
  return {
    pixelHeight: TIMELINE.top + figure.tracks.length * TIMELINE.row + PLOT.bottom,
    grid: { ...PLOT, top: TIMELINE.top },
    xAxis: acrossOption(figure.x, [], width - PLOT.left - PLOT.right),
    yAxis: { type: "value", show: false, inverse: true, min: 0, max: figure.tracks.length },
    graphic: figure.tracks.flatMap((track, i) => trackGraphic(track, figure.x, TIMELINE.top + i * TIMELINE.row, TIMELINE.row, width)),
  };
}

function spellText(track, spell) {
  return `${track.label}, ${clock(spell.fromS)}–${clock(spell.toS)}\n${spell.detail}`;
}

function timelineRows(figure) {
  return [
    ["Event", "From", "To", "Detail"],
    ...figure.tracks.flatMap((track) => track.spells.map((spell) => [track.label, clock(spell.fromS), clock(spell.toS), spell.detail])),
  ];
}

function timelineStops(figure, pixelOf) {
  const stops = figure.tracks.flatMap((track, i) =>
    track.spells.map((spell) => ({ text: spellText(track, spell), ...pixelOf(spell.toS, i + 0.5) })));
  return { columns: 1, rows: stops.length, at: (_, row) => stops[row] };
}

painters.Timeline = (host) => {
  let shown;
  const painter = echartsPainter(host, (figure, width) => timelineOption((shown = figure), width), timelineRows, timelineStops);
  followPointer(host, (event) => {
    const [timeS, row] = painter.chart.convertFromPixel("grid", [event.offsetX, event.offsetY]);
    const track = shown.tracks[Math.floor(row)];
    return track && spellText(track, track.spells.findLast((spell) => spell.fromS <= timeS) ?? track.spells[0]);
  });
  return painter;
};
