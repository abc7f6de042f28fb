package org.weft.reports.page;

import static org.weft.reports.page.CalibrationPage.LANE_LEVEL;
import static org.weft.reports.page.CalibrationPage.MEASURED;
import static org.weft.reports.page.CalibrationPage.SEGMENT_LEVEL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.weft.model.table.Column;
import org.weft.model.table.Table;

/** The paper's Figs. 7 and 8 from {@code series.csv}: measured and modelled lanes through time. */
final class CalibrationFigures {
  private static final List<String> SIDES = List.of(MEASURED, LANE_LEVEL, SEGMENT_LEVEL);
  private static final List<String> PREFIXES = List.of("", "lmetanet_", "metanet_");
  private static final int MOST_SEGMENTS = 6;

  /** One lane in one bin. The arrays follow {@link #SIDES}. */
  private record Point(double timeS, String segment, int lane, double[] speed, double[] flow) {}

  private final List<Point> points;
  private final String recordings;

  private CalibrationFigures(List<Point> points, String recordings) {
    this.points = points;
    this.recordings = recordings;
  }

  /** Reads the first recording, and those that follow it in time, as a day's periods do. */
  static CalibrationFigures read(Path folder) {
    List<Point> points = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>();
    try (Table table = Table.open(folder.resolve("series.csv"), List.of("recording", "time_s"))) {
      Column recording = table.column("recording");
      Column time = table.column("time_s");
      Column segment = table.column("segment");
      Column lane = table.column("lane");
      List<Column> speeds = PREFIXES.stream().map(side -> table.column(side + "speed")).toList();
      List<Column> flows = PREFIXES.stream().map(side -> table.column(side + "flow")).toList();
      while (table.next()
          && (points.isEmpty() || table.number(time) >= points.get(points.size() - 1).timeS())) {
        names.add(table.text(recording));
        points.add(
            new Point(
                table.number(time),
                table.text(segment),
                table.integer(lane, 1, 9),
                speeds.stream().mapToDouble(table::numberOrNaN).toArray(),
                flows.stream().mapToDouble(table::numberOrNaN).toArray()));
      }
    }
    return new CalibrationFigures(
        points, names.size() == 1 ? names.iterator().next() : "the held-out periods");
  }

  void addTo(Page page) {
    Map<String, List<Point>> segments = slowestSegments();
    if (segments.isEmpty()) {
      return;
    }
    String caption = "Each lane of the slowest segments, in " + recordings + " (the paper's Fig. ";
    page.heading("Flow")
        .text(caption + "7).")
        .tabs(charts(segments, Axis.of("Flow (veh/h)").from(0), Point::flow))
        .heading("Speed")
        .text(caption + "8).")
        .tabs(charts(segments, Axis.of("Speed (km/h)").from(0), Point::speed));
  }

  /** The measured segments with the lowest mean speeds, the slowest first. */
  private Map<String, List<Point>> slowestSegments() {
    Map<String, List<Point>> segments =
        points.stream()
            .collect(
                Collectors.groupingBy(Point::segment, LinkedHashMap::new, Collectors.toList()));
    segments.values().removeIf(segment -> Double.isNaN(meanSpeed(segment)));
    Map<String, List<Point>> slowest = new LinkedHashMap<>();
    segments.entrySet().stream()
        .sorted(Comparator.comparingDouble(segment -> meanSpeed(segment.getValue())))
        .limit(MOST_SEGMENTS)
        .forEach(segment -> slowest.put(segment.getKey(), segment.getValue()));
    return slowest;
  }

  private static double meanSpeed(List<Point> segment) {
    return segment.stream()
        .mapToDouble(point -> point.speed()[0])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static Map<String, List<Chart>> charts(
      Map<String, List<Point>> segments, Axis axis, Function<Point, double[]> values) {
    Map<String, List<Chart>> tabs = new LinkedHashMap<>();
    segments.forEach(
        (id, segment) ->
            tabs.put(
                id,
                segment.stream()
                    .collect(Collectors.groupingBy(Point::lane, TreeMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .map(lane -> chart(withGaps(lane), axis, values))
                    .toList()));
    return tabs;
  }

  private static Chart chart(List<Point> lane, Axis axis, Function<Point, double[]> values) {
    Point first = lane.get(0);
    Chart chart = new Chart(first.segment() + ", lane " + first.lane(), Axis.timeOfDay(), axis);
    double[] timesS = lane.stream().mapToDouble(Point::timeS).toArray();
    for (String side : SIDES) {
      int index = SIDES.indexOf(side);
      chart.add(
          Chart.Style.STEPS,
          side,
          timesS,
          lane.stream().mapToDouble(p -> values.apply(p)[index]).toArray());
    }
    return chart;
  }

  /** Ends each period with a gap, since a mean holds for its bin and no longer. */
  private static List<Point> withGaps(List<Point> lane) {
    double binS = lane.size() > 1 ? lane.get(1).timeS() - lane.get(0).timeS() : 0;
    double[] gap = {Double.NaN, Double.NaN, Double.NaN};
    List<Point> broken = new ArrayList<>();
    for (Point point : lane) {
      double dueS = broken.isEmpty() ? point.timeS() : broken.get(broken.size() - 1).timeS() + binS;
      if (point.timeS() > dueS) {
        broken.add(new Point(dueS, point.segment(), point.lane(), gap, gap));
      }
      broken.add(point);
    }
    Point last = lane.get(lane.size() - 1);
    broken.add(new Point(last.timeS() + binS, last.segment(), last.lane(), gap, gap));
    return broken;
  }
}
