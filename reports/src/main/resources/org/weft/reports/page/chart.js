// Line and scatter charts, and what the other figures on Apache ECharts share with them.
// Every report embeds the library, so they keep to its smaller "common" build.

const CLOCK_TICKS_S = [60, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400];
const PLOT = { left: 64, right: 20, bottom: 44 };
const LABEL_STYLE = { color: SOFT, fontSize: 12 };

/**
 * A painter whose optionOf(figure, width) gives the ECharts option, with a pixelHeight in it.
 * stopsOf(figure, pixelOf) is given a function from the axes' values to a place.
 */
function echartsPainter(host, optionOf, rows, stopsOf) {
  const chart = echarts.init(host, null, { width: host.clientWidth, height: 1 });
  const pixelOf = (...values) => {
    const [x, y] = chart.convertToPixel({ xAxisIndex: 0, yAxisIndex: 0 }, values);
    return { x, y };
  };
  return {
    chart,
    rows,
    stops: (figure) => stopsOf(figure, pixelOf),
    image: () => chart.getDataURL({ pixelRatio: IMAGE_SCALE, backgroundColor: "#fff" }),
    draw(figure) {
      const { pixelHeight, ...option } = optionOf(figure, host.clientWidth);
      // Without a zlevel, ECharts warns of the symbol that it puts under the pointer.
      option.series?.forEach((series) => (series.zlevel = 0));
      chart.resize({ width: host.clientWidth, height: pixelHeight });
      chart.setOption({ animation: false, textStyle: { fontFamily: FONT }, ...option }, true);
    },
  };
}

function axisOption(axis, nameGap) {
  return {
    type: "value",
    name: axis.label,
    nameLocation: "middle",
    nameGap,
    nameTextStyle: LABEL_STYLE,
    scale: true,
    min: axis.min,
    max: axis.max,
    minInterval: axis.kind === "COUNT" ? 1 : undefined,
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    axisLabel: { ...LABEL_STYLE, hideOverlap: true, formatter: (value) => onAxis(axis, value) },
    splitLine: { lineStyle: { color: RULE } },
  };
}

/** A horizontal axis. Clock ticks fall on round times, whenever the data starts. */
function acrossOption(axis, [first, last], width) {
  const option = axisOption(axis, 26);
  if (axis.kind === "COUNT" && last > first) {
    const axisLabel = { ...option.axisLabel, showMaxLabel: last - first < 8 };
    return { ...option, min: axis.min ?? first, max: axis.max ?? last, axisLabel };
  }
  if (axis.kind !== "CLOCK") return option;
  const [min, max] = [axis.min ?? first, axis.max ?? last];
  const tickS = CLOCK_TICKS_S.find((tick) => (max - min) / tick <= width / (numbersDays ? 110 : 75)) ?? 86400;
  const label = { ...option.axisLabel, showMinLabel: min % tickS === 0, showMaxLabel: max % tickS === 0 };
  return { ...option, min, max, minInterval: tickS, maxInterval: tickS, axisLabel: label };
}

function textWidth(text) {
  return echarts.format.getTextRect(text, `12px ${FONT}`).width;
}

/** The legend, and the height that it takes. */
function legendOf(names, width) {
  if (names.length < 2) return [{ show: false }, 14];
  let lines = 1;
  let used = 0;
  for (const name of names) {
    const needed = textWidth(name) + 34;
    if (used > 0 && used + needed > width - 10) [lines, used] = [lines + 1, 0];
    used += needed;
  }
  const legend = { data: names, left: 0, top: 2, itemWidth: 16, itemHeight: 8, textStyle: LABEL_STYLE };
  return [legend, 18 + 22 * lines];
}

function tooltipOf(trigger, linesOf) {
  const formatter = (hovered) => {
    const box = element("div");
    for (const [text, colour] of linesOf([hovered].flat())) {
      const line = element("div", text);
      if (colour) line.style.cssText = `border-left: 4px solid ${colour}; padding-left: 6px`;
      box.append(line);
    }
    return box;
  };
  return { trigger, formatter, confine: true, transitionDuration: 0, textStyle: { color: INK, fontSize: 12 },
    extraCssText: "max-width: 340px; white-space: pre-line; z-index: 1" };
}

function intervalText(series, i) {
  return (series.low?.[i] ?? null) === null ? "" : ` (${brief(series.low[i])} to ${brief(series.high[i])})`;
}

const holds = (series) => series.style.endsWith("STEPS");
const nameOf = (series) => (series.style === "FAINT" ? `${series.name}, unsmoothed` : series.name);

/** A value that holds is drawn to the next one's time, so that neither a gap nor the end cuts it short. */
function pointsOf(series, endX) {
  return series.x.flatMap((x, i) =>
    holds(series) ? [[x, series.y[i]], [series.x[i + 1] ?? endX, series.y[i]]] : [[x, series.y[i]]]);
}

function seriesOption(series, colour, endX) {
  const shared = { name: series.name, color: colour, data: pointsOf(series, endX) };
  if (series.style === "POINTS") {
    const many = series.x.length > 200;
    return { ...shared, type: "scatter", symbolSize: many ? 4 : 9, itemStyle: { opacity: many ? 0.45 : 0.85 }, progressive: 0 };
  }
  if (series.style === "CROSSES") {
    const cross = "path://M0 1L1 0L4 3L7 0L8 1L5 4L8 7L7 8L4 5L1 8L0 7L3 4Z";
    return { ...shared, type: "scatter", color: INK, symbol: cross, symbolSize: 8, z: 5 };
  }
  const lineStyle = { FAINT: { width: 1, opacity: 0.3 }, THIN_STEPS: { width: 1.5, type: [4, 3] }, DASHED: { width: 1.5, type: "dashed" } }[series.style];
  const sparse = series.y.filter((y) => y !== null).length <= 12;
  return {
    ...shared,
    type: "line",
    color: series.style === "DASHED" ? SOFT : colour,
    symbol: "circle",
    showSymbol: sparse && series.style === "LINE",
    symbolSize: 6,
    lineStyle: lineStyle ?? { width: 2 },
    emphasis: { disabled: true },
  };
}

/** A line out along the low ends and back along the high ones. Its area is what lies between. */
function bandOption(series, colour) {
  const known = series.x.map((_, i) => i).filter((i) => series.low[i] !== null && series.high[i] !== null);
  const edge = (values) => known.map((i) => [series.x[i], values[i]]);
  return {
    type: "line",
    name: series.name,
    color: colour,
    silent: true,
    symbol: "none",
    lineStyle: { width: 0 },
    areaStyle: { opacity: 0.13 },
    emphasis: { disabled: true },
    data: [...edge(series.low), ...edge(series.high).reverse()],
  };
}

/** The highest point of all series, if the chart asks for it and has one. */
function peakOf(figure) {
  const highest = extent(figure.series.flatMap((series) => series.y))[1];
  const series = figure.series.find((each) => each.y.includes(highest));
  if (!figure.showsPeak || !series || highest < 1) return [];
  const x = series.x[series.y.indexOf(highest)];
  const position = x - figure.x.min > figure.x.max - x ? "left" : "right";
  const label = { ...LABEL_STYLE, color: INK, show: true, position, backgroundColor: "#fffd", formatter: `peak ${Math.round(highest)}` };
  return [{ value: [x, highest], symbolSize: 6, itemStyle: { color: INK, opacity: 1 }, label }];
}

/** Levels and the peak hang on a series of their own, whose invisible points stretch the axis. */
function marksOption(figure, firstX) {
  const ends = ["insideEndTop", "insideStartTop"];
  return {
    type: "scatter",
    symbolSize: 0,
    silent: true,
    z: 6,
    data: [...figure.levels.map((level) => [firstX, level.y]), ...peakOf(figure)],
    markLine: {
      symbol: "none",
      precision: 8,
      lineStyle: { color: INK, type: "dashed" },
      label: { ...LABEL_STYLE, fontSize: 11, formatter: (mark) => `${mark.name} ${brief(mark.value)}` },
      data: figure.levels.map((level, i) => ({ name: level.name, yAxis: level.y, label: { position: ends[i % 2] } })),
    },
  };
}

function colourIn(figure, series) {
  if (series.style === "DASHED") return SOFT;
  if (series.style === "CROSSES") return INK;
  const coloured = [...new Set(figure.series.filter((each) => each.style !== "DASHED").map((each) => each.name))];
  return seriesColour(series.name, coloured.indexOf(series.name));
}

/** The index of a series' value at x, or -1. */
function indexAt(series, x) {
  return holds(series) ? series.x.findLastIndex((from) => from <= x) : series.x.indexOf(x);
}

/** All that a chart says at x, as lines of [text, colour]. */
function linesAt(figure, x) {
  const values = figure.series.flatMap((series) => {
    const i = indexAt(series, x);
    if ((series.y[i] ?? null) === null) return [];
    const note = series.notes[i] ? `\n${series.notes[i]}` : "";
    return [[`${nameOf(series)}: ${onAxis(figure.y, series.y[i])}${intervalText(series, i)}${note}`, colourIn(figure, series)]];
  });
  const events = (figure.events?.tracks ?? [])
    .filter((track) => track.spells.some((spell) => spell.fromS <= x && x < spell.toS))
    .map((track) => [track.label]);
  return [[`${figure.x.label}: ${onAxis(figure.x, x)}`], ...values, ...events];
}

function pointLines(figure, series, i) {
  return [[`${figure.x.label}: ${onAxis(figure.x, series.x[i])}`],
    [`${series.name}: ${onAxis(figure.y, series.y[i])}`, colourIn(figure, series)]];
}

const isScatter = (figure) => figure.series.some((series) => series.style === "POINTS");
const asText = (lines) => lines.map(([text]) => text).join("\n");

function chartOption(figure, width) {
  const xs = extent(figure.series.flatMap((series) => series.x));
  const [legend, legendHeight] = legendOf([...new Set(figure.series.map((series) => series.name))], width);
  const events = eventStrip(figure.events, legendHeight - 10, width);
  const top = legendHeight + events.height;
  return {
    pixelHeight: top + (isScatter(figure) ? 290 : 235),
    legend,
    grid: { ...PLOT, top },
    graphic: events.graphic,
    xAxis: acrossOption(figure.x, xs, width - PLOT.left - PLOT.right),
    yAxis: axisOption(figure.y, 48),
    tooltip: isScatter(figure)
      ? tooltipOf("item", ([{ seriesIndex, dataIndex }]) => pointLines(figure, figure.series[seriesIndex], dataIndex))
      : tooltipOf("axis", ([{ axisValue }]) => linesAt(figure, axisValue)),
    series: [
      ...figure.series.map((series) => seriesOption(series, colourIn(figure, series), figure.x.max ?? xs[1])),
      ...figure.series.filter((series) => series.low).map((series) => bandOption(series, colourIn(figure, series))),
      marksOption(figure, xs[0]),
    ],
  };
}

function chartStops(figure, pixelOf) {
  const points = figure.series
    .flatMap((series) => series.x.map((x, i) => ({ series, i, x, y: series.y[i] })))
    .filter((point) => point.x !== null && point.y !== null)
    .sort((one, other) => one.x - other.x)
    .filter((point, i, all) => isScatter(figure) || point.x !== all[i - 1]?.x);
  const at = (column) => {
    const { series, i, x, y } = points[column];
    return { text: asText(isScatter(figure) ? pointLines(figure, series, i) : linesAt(figure, x)), ...pixelOf(x, y) };
  };
  return { columns: points.length, rows: 1, at };
}

function chartRows(figure) {
  const banded = figure.series.some((series) => series.low);
  const across = (x) => (figure.x.kind === "CLOCK" ? clock(x) : x);
  return [
    ["Series", figure.x.label, figure.y.label, ...(banded ? ["Low", "High"] : [])],
    ...figure.series.flatMap((series) => series.x.map((x, i) => [
      nameOf(series),
      across(x),
      series.y[i],
      ...(banded ? [series.low?.[i], series.high?.[i]] : []),
    ])),
  ];
}

painters.Chart = (host) => echartsPainter(host, chartOption, chartRows, chartStops);
