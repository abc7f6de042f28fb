// Time-space maps. The cells are painted into one image, because a day on a long road has too many
// for a chart library to hold as shapes.

const MARK_PIXELS = 3 * IMAGE_SCALE;
const METER_MARK_COLOUR = "#007a55";

function heatImage(figure, scale, width, height) {
  const canvas = element("canvas");
  canvas.width = Math.max(1, Math.round(width * IMAGE_SCALE));
  canvas.height = Math.max(1, Math.round(height * IMAGE_SCALE));
  const pen = canvas.getContext("2d");
  const times = figure.timeEdgesS;
  const [startKm, endKm] = [figure.rows[0].fromKm, figure.rows.at(-1).toKm];
  const xs = times.map((time) => Math.round((canvas.width * (time - times[0])) / (times.at(-1) - times[0])));
  const y = (km) => Math.round((canvas.height * (endKm - km)) / (endKm - startKm));
  pen.fillStyle = "#eceff2";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  for (const row of figure.rows) {
    row.values.forEach((value, i) => {
      if (value === null) return;
      pen.fillStyle = scaleColour(value, scale);
      pen.fillRect(xs[i], y(row.toKm), xs[i + 1] - xs[i], y(row.fromKm) - y(row.toKm));
    });
  }
  const x = (timeS) => (canvas.width * (timeS - times[0])) / (times.at(-1) - times[0]);
  for (const mark of figure.marks) {
    const row = figure.rows[mark.row];
    const bottom = mark.isSign ? y((row.fromKm + row.toKm) / 2) + MARK_PIXELS / 2 : y(row.fromKm);
    pen.fillStyle = mark.isSign ? INK : METER_MARK_COLOUR;
    pen.fillRect(x(mark.fromS), bottom - MARK_PIXELS, Math.max(1, x(mark.toS) - x(mark.fromS)), MARK_PIXELS);
  }
  return canvas;
}

function colourBar(scale, right) {
  const text = (words, x, align) => ({ type: "text", x, y: 8, style: { text: words, align, fill: SOFT, font: `11px ${FONT}` } });
  const colorStops = SCALE_COLOURS.map((color, i) => ({ color, offset: i / (SCALE_COLOURS.length - 1) }));
  const end = right - textWidth(brief(scale.max)) - 4;
  const fill = { type: "linear", x: 0, y: 0, x2: 1, y2: 0, colorStops };
  return [
    text(`${scale.label}   ${brief(scale.min)}`, end - 114, "right"),
    { type: "rect", shape: { x: end - 110, y: 8, width: 110, height: 9 }, style: { fill } },
    text(brief(scale.max), right, "right"),
  ];
}

function incidentOutline(incident, row, placeOf) {
  const [x, y] = placeOf(incident.startS, row.toKm);
  const [right, bottom] = placeOf(incident.endS, row.fromKm);
  return [
    { type: "rect", shape: { x, y, width: right - x, height: bottom - y }, style: { fill: null, stroke: INK, lineWidth: 1.5 } },
    { type: "text", x: right + 3, y: y + 2, style: { text: "incident", verticalAlign: "top", fill: INK, stroke: "#fff", lineWidth: 2, font: `11px ${FONT}` } },
  ];
}

function heatMapOption(figure, width) {
  const [low, high] = extent(figure.rows.flatMap((row) => row.values));
  const scale = { label: figure.scale.label, min: figure.scale.min ?? low, max: figure.scale.max ?? high };
  const times = [figure.timeEdgesS[0], figure.timeEdgesS.at(-1)];
  const [min, max] = [figure.rows[0].fromKm, figure.rows.at(-1).toKm];
  const marked = figure.rows.filter((row) => row.marked);
  const labelWidth = marked.length ? Math.min(70, extent(marked.map((row) => textWidth(row.name)))[1]) : 0;
  const down = axisOption({ label: "Position (km)", min, max }, 28);
  const pixelHeight = figure.rows.length > 15 ? 360 : 250;
  const grid = { left: 44, right: Math.max(18, labelWidth + 8), top: 26, bottom: 44 };
  const plot = { x: grid.left, y: grid.top, width: width - grid.left - grid.right, height: pixelHeight - grid.top - grid.bottom };
  const placeOf = (timeS, km) =>
    [plot.x + (plot.width * (timeS - times[0])) / (times[1] - times[0]), plot.y + (plot.height * (max - km)) / (max - min)];
  const drawn = [
    { type: "image", style: { image: heatImage(figure, scale, plot.width, plot.height), ...plot } },
    ...figure.incidents.flatMap((incident) => incidentOutline(incident, figure.rows[incident.segment], placeOf)),
    ...marked.map((row) => ({
      type: "text",
      x: plot.x + plot.width + 4,
      y: placeOf(times[0], (row.fromKm + row.toKm) / 2)[1],
      style: { text: row.name, verticalAlign: "middle", fill: INK, font: `11px ${FONT}`, width: labelWidth + 4, overflow: "truncate" },
    })),
  ];
  return {
    pixelHeight,
    grid,
    xAxis: acrossOption({ label: "Time of day", kind: "CLOCK" }, times, width - 70),
    yAxis: { ...down, axisLabel: { ...down.axisLabel, showMaxLabel: false } },
    graphic: [...colourBar(scale, width - 4), ...drawn].map((part) => ({ ...part, z: 2, silent: true })),
  };
}

function cellText(figure, row, column) {
  const [from, to] = figure.timeEdgesS.slice(column, column + 2);
  const marks = figure.marks.filter((mark) => figure.rows[mark.row] === row && mark.fromS < to && from < mark.toS);
  return [`${row.name}, ${clock(from)}–${clock(to)}`, `${figure.scale.label}: ${brief(row.values[column])}`,
    ...new Set(marks.map((mark) => mark.text))].join("\n");
}

function heatMapStops(figure, pixelOf) {
  const at = (column, fromTop) => {
    const row = figure.rows.at(-1 - fromTop);
    const timeS = (figure.timeEdgesS[column] + figure.timeEdgesS[column + 1]) / 2;
    return { text: cellText(figure, row, column), ...pixelOf(timeS, (row.fromKm + row.toKm) / 2) };
  };
  return { columns: figure.timeEdgesS.length - 1, rows: figure.rows.length, at };
}

function heatMapRows(figure) {
  return [
    ["Time of day", "Place", "From (km)", "To (km)", figure.scale.label],
    ...figure.rows.flatMap((row) => row.values.map((value, i) =>
      [clock(figure.timeEdgesS[i]), row.name, +row.fromKm.toFixed(4), +row.toKm.toFixed(4), value])),
  ];
}

painters.HeatMap = (host) => {
  let shown;
  const painter = echartsPainter(host, (figure, width) => heatMapOption((shown = figure), width), heatMapRows, heatMapStops);
  followPointer(host, (event) => {
    const [time, km] = painter.chart.convertFromPixel("grid", [event.offsetX, event.offsetY]);
    const row = shown.rows.find((candidate) => candidate.fromKm <= km && km < candidate.toKm);
    const column = shown.timeEdgesS.findIndex((edge) => edge > time) - 1;
    return row && column >= 0 ? cellText(shown, row, column) : null;
  });
  return painter;
};
