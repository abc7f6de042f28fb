package org.weft.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The warnings of one run or of many, from their {@code summary.json}. Those that a run was given,
 * such as its scenario's, stand once each. Those that follow from its figures are summed over the
 * runs, so that a hundred runs with teleports make one warning.
 */
public final class RunWarnings {
  /** The key of the list in every kind of {@code summary.json}. */
  public static final String KEY = "warnings";

  private final List<JsonNode> runs;

  private RunWarnings(List<JsonNode> runs) {
    this.runs = runs;
  }

  /** The warnings of the runs with these summaries. */
  public static List<String> of(List<JsonNode> runs) {
    return Stream.concat(
            runs.stream().flatMap(RunWarnings::givenTo), new RunWarnings(runs).fromFigures())
        .distinct()
        .toList();
  }

  /** The list that a summary holds. */
  public static List<String> storedIn(JsonNode summary) {
    return summary.path(KEY).valueStream().map(JsonNode::asText).toList();
  }

  private static Stream<String> givenTo(JsonNode run) {
    List<String> fromFigures = new RunWarnings(List.of(run)).fromFigures().toList();
    return storedIn(run).stream().filter(warning -> !fromFigures.contains(warning));
  }

  private Stream<String> fromFigures() {
    return Stream.of(
            counted(
                run -> run.path("teleports").asDouble(),
                "teleport",
                "%s: the simulator moved vehicles out of a jam or a collision, which distorts the time spent."),
            counted(
                run -> run.path("collisions").asDouble(),
                "collision",
                "%s: these come from the simulator's driver model, and can distort the time spent."),
            counted(
                run -> run.path("vehicles").path("waiting").asDouble(),
                "vehicle",
                " still waiting to enter at the end%s: the time spent counts their wait only up to then."))
        .flatMap(Optional::stream);
  }

  private Optional<String> counted(ToDoubleFunction<JsonNode> count, String thing, String rest) {
    List<JsonNode> affected = runs.stream().filter(run -> count.applyAsDouble(run) >= 1).toList();
    double total = affected.stream().mapToDouble(count).sum();
    return affected.isEmpty()
        ? Optional.empty()
        : Optional.of(NumberFormats.count(total, thing) + rest.formatted(among(affected)));
  }

  /** Such as ", in 2 of 10 runs (alinea)". It is empty where there is only one run. */
  private String among(List<JsonNode> affected) {
    String controllers =
        affected.stream()
            .map(run -> run.path("controller").asText())
            .distinct()
            .collect(Collectors.joining(", "));
    return runs.size() == 1
        ? ""
        : ", in %s of %s runs (%s)".formatted(affected.size(), runs.size(), controllers);
  }
}
