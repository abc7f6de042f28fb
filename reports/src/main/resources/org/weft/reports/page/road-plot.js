// A row for each road of a set, with a point for each controller. A click on a row opens its report.

const POINT_SYMBOLS = ["circle", "rect", "triangle", "diamond"];

function roadPlotOption(figure, width) {
  const [legend, top] = legendOf(figure.series.map((series) => series.name), width);
  const labelWidth = Math.min(width * 0.4, extent(figure.categories.map(textWidth))[1] + 2);
  const points = figure.series.map((series, index) => ({
    type: "scatter",
    name: series.name,
    color: seriesColour(series.name, index),
    symbol: POINT_SYMBOLS[index % POINT_SYMBOLS.length],
    symbolSize: 10,
    data: series.values.map((value, i) => [value, i]),
  }));
  const zero = { symbol: "none", silent: true, label: { show: false }, lineStyle: { color: INK, type: "solid" }, data: [{ xAxis: 0 }] };
  return {
    pixelHeight: top + 44 + Math.max(60, 22 * figure.categories.length),
    legend,
    grid: { left: labelWidth + 12, right: 20, top, bottom: 44 },
    xAxis: { ...axisOption(figure.axis, 26), scale: false },
    yAxis: {
      type: "category",
      data: figure.categories,
      inverse: true,
      axisTick: { show: false },
      axisLine: { show: false, onZero: false },
      splitArea: { show: true, interval: 0 },
      axisLabel: { color: SERIES_COLOURS[0], fontSize: 12, interval: 0, width: labelWidth, overflow: "truncate" },
    },
    tooltip: tooltipOf("axis", ([{ axisValue }]) => categoryLines(figure, figure.categories.indexOf(axisValue))),
    series: [...points, { type: "scatter", data: [], markLine: zero }],
  };
}

painters.RoadPlot = (host) => {
  let shown;
  const painter = echartsPainter(host, (figure, width) => roadPlotOption((shown = figure), width), barsRows, categoryStops);
  const linkAt = ({ offsetY }) => {
    const inRows = painter.chart.containPixel("grid", [host.clientWidth - 25, offsetY]);
    return inRows ? shown.links[painter.chart.convertFromPixel({ yAxisIndex: 0 }, offsetY)] : undefined;
  };
  painter.chart.getZr().on("mousemove", (event) => linkAt(event) && painter.chart.getZr().setCursorStyle("pointer"));
  painter.chart.getZr().on("click", (event) => {
    if (linkAt(event)) location.href = linkAt(event);
  });
  return painter;
};
