package org.weft.reports.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.model.input.TimeOfDay;

/** The tables that show whether a calibrated road behaves as the measured one does. */
final class CalibrationBehaviour {
  private static final List<Measure> RESPONSES =
      List.of(
          new Measure("speed_under_limit_kmh", "speed under a sign", "km/h", true, false),
          new Measure("flow_under_limit_veh_h", "flow under a sign", "veh/h", true, false),
          new Measure("queue_at_meter_veh", "queue at a meter", "veh", false, false),
          new Measure("speed_at_meter_kmh", "speed past a meter", "km/h", true, false));

  /** One side's breakdown at a segment, if it had one. */
  private record Breakdown(String segment, String source, Optional<SummaryReader> found) {
    double number(String key) {
      return found.map(figures -> figures.numberOrNan(key)).orElse(Double.NaN);
    }

    String clock(String key) {
      return found
          .map(figures -> TimeOfDay.format(60 * (int) Math.round(figures.number(key) / 60)))
          .orElse(NumberFormats.MISSING);
    }
  }

  private CalibrationBehaviour() {}

  /** Adds those tables for which there is data. The measured side comes first. */
  static void addTo(Page page, Map<String, SummaryReader> sides) {
    SummaryReader measured = sides.values().iterator().next();
    addBreakdowns(page, sides);
    if (measured.objects("totals").stream().anyMatch(total -> total.has("time_spent_veh_h"))) {
      page.heading("Time spent").table(totals(sides, measured));
    }
    if (RESPONSES.stream().map(Measure::key).anyMatch(measured.object("response")::has)) {
      page.heading("Response to commands")
          .text("Means while a sign is in the lower half of its range, or a meter is not open.")
          .table(responses(sides));
    }
  }

  private static void addBreakdowns(Page page, Map<String, SummaryReader> sides) {
    List<String> segments =
        sides.values().stream()
            .flatMap(side -> side.objects("breakdowns").stream())
            .map(breakdown -> breakdown.text("segment"))
            .distinct()
            .toList();
    if (segments.isEmpty()) {
      return;
    }
    List<Breakdown> rows = new ArrayList<>();
    for (String id : segments) {
      sides.forEach(
          (name, side) ->
              rows.add(new Breakdown(id, name, find(side, "breakdowns", "segment", id))));
    }
    PageTable<Breakdown> table =
        new PageTable<>(rows)
            .text("Segment", Breakdown::segment)
            .text("Source", Breakdown::source)
            .text("Runs", row -> row.found.map(figures -> figures.text("runs")).orElse("0"))
            .text("Onset", row -> row.clock("onset_s"))
            .text("Recovery", row -> row.clock("recovery_s"))
            .number("Before (veh/h)", 0, row -> row.number("flow_before_veh_h"))
            .number("Discharge (veh/h)", 0, row -> row.number("discharge_veh_h"));
    page.heading("Breakdown")
        .text(
            "Without control. A segment has broken down while it runs below half its limit and the"
                + " next does not. Before is the highest five-minute flow ahead of the onset, and"
                + " discharge the mean flow once the queue has reached the segment behind.")
        .table(table);
  }

  private static PageTable<String> totals(
      Map<String, SummaryReader> sides, SummaryReader measured) {
    List<String> recordings =
        measured.objects("totals").stream().map(total -> total.text("recording")).toList();
    PageTable<String> table =
        new PageTable<>(recordings).text("Total time spent (veh·h)", recording -> recording);
    sides.forEach((name, side) -> table.number(name, 0, recording -> totalOf(side, recording)));
    return table;
  }

  private static double totalOf(SummaryReader side, String recording) {
    return find(side, "totals", "recording", recording)
        .map(total -> total.numberOrNan("time_spent_veh_h"))
        .orElse(Double.NaN);
  }

  private static PageTable<?> responses(Map<String, SummaryReader> sides) {
    return new PageTable<>(sides.entrySet())
        .text("Source", Map.Entry::getKey)
        .numbers(RESPONSES, (side, key) -> side.getValue().object("response").numberOrNan(key));
  }

  private static Optional<SummaryReader> find(
      SummaryReader side, String list, String key, String text) {
    return side.objects(list).stream().filter(each -> each.text(key).equals(text)).findFirst();
  }
}
