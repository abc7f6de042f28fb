package org.weft.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.api.ComparisonResult;
import org.weft.api.ControllerResult;
import org.weft.api.PercentChange;
import org.weft.api.RunResult;
import org.weft.model.output.Plural;
import org.weft.reports.page.DiagnosisText;

/** Prints experiments' results on standard output. Their warnings have come as notes. */
final class ConsoleResults {
  private record Column(String heading, Function<ControllerResult, String> cell) {}

  private static final Column OVERFLOWING =
      new Column("overflowing runs", row -> fixed("%.0f%%", 100 * row.overflowShare()));

  private ConsoleResults() {}

  static void print(RunResult run) {
    printSentence(
        fixed("Total time spent %.1f veh h", run.totalTimeSpentVehH()),
        fixed("delay %.1f veh h", run.delayVehH()),
        fixed("reward %.2f", run.reward()),
        fixed("risk %.3f", run.risk()),
        fixed("longest ramp queue %.0f", run.maxQueueVeh()));
    printSentence(
        fixed("Delay on the road %.1f veh h", run.roadDelayVehH()),
        fixed("waiting to enter %.1f veh h", run.waitingToEnterVehH()),
        fixed("longest wait on a ramp %.0f s", run.maxWaitS()));
    printSentence(
        fixed("Conflicts %.0f", run.conflicts()), fixed("hard brakes %.0f", run.hardBrakes()));
    DiagnosisText text = new DiagnosisText(run.diagnosis());
    Stream.of(text.where(), text.unreached(), text.whoPays(), text.trips())
        .filter(line -> !line.isEmpty())
        .forEach(System.out::println);
    System.out.println("Report: " + run.report());
  }

  static void printComparison(ComparisonResult result) {
    String against = "against " + result.reference().orElse("none") + " (95%)";

    if (result.isSet()) {
      printTable(
          result,
          "demand",
          change(result, "time " + against, ControllerResult::time),
          change(result, "delay", ControllerResult::delay),
          new Column("worst road", ConsoleResults::worstRoad));
      printTable(
          result,
          "demand",
          change(result, "conflicts", ControllerResult::conflicts),
          change(result, "hard brakes", ControllerResult::hardBrakes),
          OVERFLOWING,
          new Column("worst overflow", row -> fixed("%.0f veh", row.worstOverflowVeh())));
    } else {
      printTable(
          result,
          "demand",
          mean("time, veh h", "%.1f", RunResult::totalTimeSpentVehH),
          change(result, against, ControllerResult::time),
          mean("delay, veh h", "%.1f", RunResult::delayVehH),
          mean("on the road", "%.1f", RunResult::roadDelayVehH),
          mean("waiting to enter", "%.1f", RunResult::waitingToEnterVehH),
          mean("reward", "%.2f", RunResult::reward));
      printTable(
          result,
          "demand",
          mean("risk", "%.3f", RunResult::risk),
          mean("conflicts", "%.0f", RunResult::conflicts),
          mean("hard brakes", "%.0f", RunResult::hardBrakes),
          mean("max queue", "%.0f", RunResult::maxQueueVeh),
          mean("max wait, s", "%.0f", RunResult::maxWaitS),
          OVERFLOWING);
    }
    printDiagnosis(result);
    printConclusions(result);
  }

  /** The heading says what the sweep varied. */
  static void printSweep(ComparisonResult result, String heading) {
    String first = result.controllers().get(0).condition();
    Predicate<ControllerResult> isFirst = row -> row.condition().equals(first);
    printTable(
        result,
        heading,
        mean("time, veh h", "%.1f", RunResult::totalTimeSpentVehH),
        new Column("change (95%)", row -> isFirst.test(row) ? "" : text(row.time())),
        new Column("conflicts", row -> isFirst.test(row) ? "" : text(row.conflicts())),
        OVERFLOWING);
    printConclusions(result);
  }

  static void printConclusions(ComparisonResult result) {
    result.conclusions().forEach(text -> System.out.println(ascii(text)));
    if (result.keptRuns() > 0) {
      System.out.println(Plural.of(result.keptRuns(), "run") + " kept from before.");
    }
    System.out.println("Report: " + result.report());
  }

  /** A report's sentence for a terminal, which may have no Unicode. */
  static String ascii(String text) {
    return text.replace('−', '-').replace('·', ' ').replace("±", "+-");
  }

  /** Who pays under each variant, and on a single road where the reference's delay is. */
  private static void printDiagnosis(ComparisonResult result) {
    printTable(
        result,
        "demand",
        mean("mainline delay, veh h", "%.1f", run -> run.diagnosis().mainline().delayVehH()),
        mean("ramp delay", "%.1f", run -> run.diagnosis().ramps().delayVehH()),
        mean("trip, s", "%.0f", run -> run.diagnosis().meanTravelS()),
        mean("95%", "%.0f", run -> run.diagnosis().p95TravelS()),
        mean("fuel, kg", "%.0f", run -> run.diagnosis().fuelKg()),
        mean("CO2", "%.0f", run -> run.diagnosis().co2Kg()));
    String reference = result.reference().orElse(result.controllers().get(0).variant());
    List<ControllerResult> rows =
        result.controllers().stream().filter(row -> row.variant().equals(reference)).toList();
    for (ControllerResult row : result.isSet() ? List.<ControllerResult>of() : rows) {
      String label = reference + (rows.size() > 1 ? " at demand " + row.condition() : "");
      row.diagnoses()
          .values()
          .forEach(road -> System.out.println(label + ": " + new DiagnosisText(road).where()));
    }
  }

  private static Column mean(String heading, String format, ToDoubleFunction<RunResult> measure) {
    return new Column(heading, row -> fixed(format, row.mean(measure)));
  }

  private static Column change(
      ComparisonResult result, String heading, Function<ControllerResult, PercentChange> change) {
    return new Column(
        heading,
        row ->
            result.reference().equals(Optional.of(row.variant())) ? "" : text(change.apply(row)));
  }

  private static String worstRoad(ControllerResult row) {
    return row.worstRoad()
        .map(road -> road.name() + fixed(" %+.1f%%", road.timeChangePercent()))
        .orElse("");
  }

  /** What was not measured is left out. */
  private static void printSentence(String... parts) {
    List<String> measured = Stream.of(parts).filter(part -> !part.isEmpty()).toList();
    if (!measured.isEmpty()) {
      System.out.println(String.join(", ", measured) + ".");
    }
  }

  /** A column that is blank in every row is left out. */
  private static void printTable(ComparisonResult result, String condition, Column... figures) {
    boolean hasVariants =
        result.reference().isPresent()
            && result.controllers().stream()
                .anyMatch(row -> !row.variant().equals(row.controller()));
    List<Column> columns =
        Stream.concat(
                Stream.of(
                    new Column(hasVariants ? "variant" : "controller", ControllerResult::variant),
                    new Column(condition, ControllerResult::condition)),
                Stream.of(figures))
            .filter(
                column -> !result.controllers().stream().map(column.cell).allMatch(String::isEmpty))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(columns.stream().map(Column::heading).toList());
    for (ControllerResult row : result.controllers()) {
      rows.add(columns.stream().map(column -> column.cell.apply(row)).toList());
    }
    String format =
        IntStream.range(0, rows.get(0).size())
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow())
            .mapToObj(width -> "%-" + width + "s")
            .collect(Collectors.joining("  "));
    rows.forEach(row -> System.out.println(format.formatted(row.toArray()).stripTrailing()));
    System.out.println();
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
