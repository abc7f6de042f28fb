package org.weft.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weft.api.ComparisonResult;
import org.weft.api.ControllerResult;
import org.weft.api.PercentChange;
import org.weft.api.RunResult;
import org.weft.model.output.Plural;

/** Prints experiments' results on standard output. Their warnings have come as notes. */
final class ConsoleResults {
  private ConsoleResults() {}

  static void print(RunResult run) {
    System.out.printf(
        Locale.ROOT,
        "Total time spent %.1f veh h, delay %.1f veh h, reward %.2f, risk %.3f, longest ramp queue %.0f.%n",
        run.totalTimeSpentVehH(),
        run.delayVehH(),
        run.reward(),
        run.risk(),
        run.maxQueueVeh());
    System.out.println("Report: " + run.report());
  }

  static void printComparison(ComparisonResult result) {
    String against = "against " + result.reference().orElse("none") + " (95%)";
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        result.isSet()
            ? List.of(
                "controller",
                "demand",
                "time " + against,
                "delay",
                "conflicts",
                "worst road",
                "overflowing runs",
                "worst overflow")
            : List.of(
                "controller",
                "demand",
                "time, veh h",
                against,
                "delay, veh h",
                "reward",
                "risk",
                "max queue"));
    for (ControllerResult row : result.controllers()) {
      boolean isReference = result.reference().equals(Optional.of(row.controller()));
      Function<PercentChange, String> change = value -> isReference ? "" : text(value);
      rows.add(result.isSet() ? setRow(row, change) : oneRoadRow(row, change));
    }
    printTable(rows);
    printConclusions(result);
  }

  static void printConclusions(ComparisonResult result) {
    // A terminal may have no Unicode.
    result
        .conclusions()
        .forEach(
            text ->
                System.out.println(text.replace('−', '-').replace('·', ' ').replace("±", "+-")));
    if (result.keptRuns() > 0) {
      System.out.println(Plural.of(result.keptRuns(), "run") + " kept from before.");
    }
    System.out.println("Report: " + result.report());
  }

  private static List<String> oneRoadRow(
      ControllerResult row, Function<PercentChange, String> change) {
    return List.of(
        row.controller(),
        row.condition(),
        fixed("%.1f", row.mean(RunResult::totalTimeSpentVehH)),
        change.apply(row.time()),
        fixed("%.1f", row.mean(RunResult::delayVehH)),
        fixed("%.2f", row.mean(RunResult::reward)),
        fixed("%.3f", row.mean(RunResult::risk)),
        fixed("%.0f", row.mean(RunResult::maxQueueVeh)));
  }

  private static List<String> setRow(ControllerResult row, Function<PercentChange, String> change) {
    return List.of(
        row.controller(),
        row.condition(),
        change.apply(row.time()),
        change.apply(row.delay()),
        change.apply(row.conflicts()),
        row.worstRoad()
            .map(road -> road.name() + fixed(" %+.1f%%", road.timeChangePercent()))
            .orElse(""),
        fixed("%.0f%%", 100 * row.overflowShare()),
        fixed("%.0f veh", row.worstOverflowVeh()));
  }

  private static void printTable(List<List<String>> rows) {
    String format =
        IntStream.range(0, rows.get(0).size())
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow())
            .mapToObj(width -> "%-" + width + "s")
            .collect(Collectors.joining("  "));
    rows.forEach(row -> System.out.println(format.formatted(row.toArray()).stripTrailing()));
  }

  private static String text(PercentChange change) {
    return fixed("%+.1f%%", change.mean())
        + fixed(" (%+.1f", change.low())
        + fixed(" to %+.1f)", change.high());
  }

  private static String fixed(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "";
  }
}
