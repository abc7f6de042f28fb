package org.weft.reports.page;

import java.util.ArrayList;
import java.util.List;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Incident;

/**
 * A time-space diagram: time runs to the right, and traffic upward. Low values are red.
 *
 * @param scale the colour scale. Maps that are given the same ends can be compared by eye.
 * @param timeEdgesS where columns start and end, so one more than there are columns
 * @param rows upstream first
 * @param incidents outlined on the map. Each one's segment is the index of a row.
 * @param marks drawn over the map
 */
record HeatMap(
    String title,
    Axis scale,
    double[] timeEdgesS,
    List<Row> rows,
    List<Incident> incidents,
    List<Mark> marks)
    implements Figure {
  /**
   * One stretch of road through time.
   *
   * @param marked whether its name stands beside the map
   * @param values one for each column; NaN leaves a gap
   */
  record Row(String name, double fromKm, double toKm, boolean marked, double[] values) {}

  /** A bar along a row while a sign or a meter acts there. Its text shows under the pointer. */
  record Mark(int row, double fromS, double toS, String text, boolean isSign) {}

  /** A map with one row for each segment, from values by segment and column. */
  static HeatMap along(
      Corridor corridor, String title, Axis scale, double[] timeEdgesS, double[][] values) {
    List<Row> rows = new ArrayList<>();
    double fromKm = 0;
    for (int m = 0; m < values.length; m++) {
      Segment segment = corridor.segment(m);
      boolean marked = segment.isWeave() || segment.isMetered();
      rows.add(new Row(segment.id(), fromKm, fromKm + segment.lengthKm(), marked, values[m]));
      fromKm += segment.lengthKm();
    }
    return new HeatMap(title, scale, timeEdgesS, rows, List.of(), List.of());
  }

  HeatMap marking(List<Incident> shown) {
    return new HeatMap(title, scale, timeEdgesS, rows, shown, marks);
  }

  HeatMap overlaid(List<Mark> shown) {
    return new HeatMap(title, scale, timeEdgesS, rows, incidents, shown);
  }
}
