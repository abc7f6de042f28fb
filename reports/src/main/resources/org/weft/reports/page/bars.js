// Horizontal bars with their intervals, and what the plot of roads shares with them.

/** The share of a category's height that its bars take, and the share of a bar between two of them. */
const BARS = { filled: 0.65, gap: 0.1 };

/** Whiskers lie between categories' centres, so they have an axis of numbers that runs beside those. */
function whiskerOption(series, index, count) {
  const thickness = BARS.filled / (count + (count - 1) * BARS.gap);
  const offset = (index * (1 + BARS.gap) + 0.5) * thickness - BARS.filled / 2;
  const cap = thickness / 4;
  const data = series.low.flatMap((low, i) => {
    const [high, y] = [series.high[i], i + offset];
    if (low === null || high === null) return [];
    return [[low, y - cap], [low, y + cap], [low, y], [high, y], [high, y - cap], [high, y + cap], [null, null]];
  });
  return { type: "line", name: series.name, yAxisIndex: 1, z: 5, silent: true, symbol: "none", lineStyle: { color: INK, width: 1.3 }, data };
}

function barColour(figure, index, category) {
  const byCategory = figure.series.length === 1 && colourOrder.includes(category);
  return seriesColour(byCategory ? category : figure.series[index].name, index);
}

function categoryLines(figure, i) {
  return [[figure.categories[i]], ...figure.series.map((series, index) =>
    [`${series.name}: ${brief(series.values[i])}${intervalText(series, i)}`, barColour(figure, index, figure.categories[i])])];
}

function categoryStops(figure, pixelOf) {
  const at = (_, i) =>
    ({ text: asText(categoryLines(figure, i)), link: figure.links?.[i], ...pixelOf(figure.series[0].values[i] ?? 0, i) });
  return { columns: 1, rows: figure.categories.length, at };
}

function barsOption(figure, width) {
  const count = figure.series.length;
  const [legend, top] = legendOf(figure.series.map((series) => series.name), width);
  const labelWidth = Math.min(width * 0.4, extent(figure.categories.map(textWidth))[1] + 2);
  const bars = figure.series.map((series, index) => ({
    type: "bar",
    name: series.name,
    color: seriesColour(series.name, index),
    barGap: `${100 * BARS.gap}%`,
    barCategoryGap: `${100 * (1 - BARS.filled)}%`,
    data: figure.categories.map((category, i) => ({ value: series.values[i], itemStyle: { color: barColour(figure, index, category) } })),
  }));
  return {
    pixelHeight: top + 44 + Math.max(60, figure.categories.length * (14 + 14 * count)),
    legend,
    grid: { left: labelWidth + 12, right: 20, top, bottom: 44 },
    xAxis: { ...axisOption(figure.axis, 26), scale: false },
    yAxis: [{
      type: "category",
      data: figure.categories,
      inverse: true,
      axisTick: { show: false },
      axisLine: { lineStyle: { color: SOFT } },
      axisLabel: { color: INK, fontSize: 12, interval: 0, width: labelWidth, overflow: "truncate" },
    }, { type: "value", show: false, inverse: true, min: -0.5, max: figure.categories.length - 0.5, axisPointer: { show: false } }],
    tooltip: tooltipOf("axis", ([{ dataIndex }]) => categoryLines(figure, dataIndex)),
    series: [...bars, ...figure.series.flatMap((series, index) => (series.low ? [whiskerOption(series, index, count)] : []))],
  };
}

function barsRows(figure) {
  return [
    ["Series", "Category", figure.axis.label, "Low", "High"],
    ...figure.series.flatMap((series) => figure.categories.map((category, i) =>
      [series.name, category, series.values[i], series.low?.[i], series.high?.[i]])),
  ];
}

painters.Bars = (host) => echartsPainter(host, barsOption, barsRows, categoryStops);
