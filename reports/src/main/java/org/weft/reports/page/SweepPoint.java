package org.weft.reports.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weft.model.statistics.PairedRuns;

/**
 * One controller's runs at one point of a sweep.
 *
 * @param condition the share, the value or the device, as runs.csv has it
 * @param reference the same controller's runs at the first point
 */
record SweepPoint(
    String controller, String condition, ResultTable runs, ResultTable reference, boolean isSet) {

  /** By controller, the points in the table's order. */
  static Map<String, List<SweepPoint>> of(RunList all, boolean isSet) {
    String column = all.condition();
    ResultTable rows = column.equals(RunList.SHARE) ? all.rows().sortedBy(column) : all.rows();
    Map<String, List<SweepPoint>> points = new LinkedHashMap<>();
    rows.groupBy("controller")
        .forEach(
            (controller, own) -> {
              ResultTable first = own.where(column, own.row(0).text(column));
              points.put(
                  controller,
                  own.groupBy(column).entrySet().stream()
                      .map(
                          at ->
                              new SweepPoint(controller, at.getKey(), at.getValue(), first, isSet))
                      .toList());
            });
    return points;
  }

  boolean isReference() {
    return runs.equals(reference);
  }

  RunPairs pairs(Measure measure) {
    return new RunPairs(measure, runs, reference, isSet);
  }

  Change change(Measure measure) {
    return pairs(measure).change();
  }

  /** The change in time spent, in percent. */
  double cost() {
    return change(Measure.TIME_SPENT).mean();
  }

  double mean(Measure measure) {
    return PairedRuns.mean(RunPairs.samples(runs, measure.key(), isSet)).mean();
  }

  /** Its runs on one road of a set. */
  SweepPoint on(String road) {
    return new SweepPoint(
        controller, condition, runs.where("road", road), reference.where("road", road), false);
  }
}
