package org.weft.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weft.environment.results.SummaryFile;
import org.weft.model.risk.Extrapolation;

/**
 * The warnings of one run or of many, from their {@code summary.json}. Those that a run was given,
 * such as its scenario's, stand once each. Those that follow from its figures are summed over the
 * runs, so that a hundred runs with teleports make one warning.
 */
public final class RunWarnings {
  /** The key of the list in every kind of {@code summary.json}. */
  static final String KEY = "warnings";

  /** A run's key for what its road lacks, where its controller has nothing to control. */
  public static final String MISSING_DEVICE = "missing_device";

  private static final String HELD = "risk_inputs_beyond_3sd";
  private static final double NOTABLY_HELD = 0.05;

  /**
   * A warning of {@link org.weft.environment.control.AlarmHistory}. Its cause follows its places.
   */
  private static final Pattern ALARM = Pattern.compile("(?s)Alarms? (?:from|between) \\d.*: (.*)");

  private final List<JsonNode> runs;
  private final boolean isSet;

  /** An entry or a segment in one run. */
  private record Place(JsonNode run, String id, JsonNode figures) {
    double number(String key) {
      return figures.path(key).asDouble();
    }
  }

  private RunWarnings(List<JsonNode> runs) {
    this.runs = runs;
    isSet = runs.stream().map(run -> run.path("scenario")).distinct().count() > 1;
  }

  /** The warnings of the runs with these summaries. */
  public static List<String> of(List<JsonNode> runs) {
    RunWarnings all = new RunWarnings(runs);
    Stream<String> given = runs.stream().flatMap(RunWarnings::givenTo);
    return Stream.of(
            runs.size() == 1
                ? given
                : Stream.concat(given.filter(ALARM.asMatchPredicate().negate()), all.alarms()),
            all.fromFigures())
        .flatMap(Function.identity())
        .distinct()
        .toList();
  }

  /** The warning for a controller on roads that lack the devices that it drives. */
  public static String nothingToControl(String controller, String roads, String device) {
    return "%s has nothing to control on %s, since there is no %s."
        .formatted(controller, roads, device);
  }

  private static Stream<String> givenTo(JsonNode run) {
    List<String> fromFigures = new RunWarnings(List.of(run)).fromFigures().toList();
    return SummaryFile.warningsIn(run).stream().filter(warning -> !fromFigures.contains(warning));
  }

  private Stream<String> fromFigures() {
    return Stream.of(
            idleControllers(),
            entryBottleneck(),
            overflow(),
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
                " still waiting to enter at the end%s: the time spent counts their wait only up to then."),
            heldRiskInputs())
        .flatMap(Function.identity());
  }

  /** One warning for each cause, since the places and the times differ from run to run. */
  private Stream<String> alarms() {
    Map<String, List<JsonNode>> byCause = new LinkedHashMap<>();
    for (JsonNode run : runs) {
      SummaryFile.warningsIn(run).stream()
          .map(ALARM::matcher)
          .filter(Matcher::matches)
          .forEach(
              alarm ->
                  byCause.computeIfAbsent(alarm.group(1), first -> new ArrayList<>()).add(run));
    }
    return byCause.entrySet().stream()
        .map(
            each ->
                "Alarms%s: %s Their reports say where and when."
                    .formatted(among(each.getValue()), each.getKey()));
  }

  private Stream<String> idleControllers() {
    return groups(
            runs.stream().filter(run -> run.has(MISSING_DEVICE)),
            run -> controller(run) + " " + run.path(MISSING_DEVICE))
        .map(
            idle ->
                nothingToControl(
                    controller(idle.get(0)),
                    listed(idle.stream().map(run -> run.path("scenario").asText())),
                    idle.get(0).path(MISSING_DEVICE).asText()));
  }

  private Stream<String> entryBottleneck() {
    List<Place> entries = places(runs, "entries", at -> at.figures.path("bottleneck").asBoolean());
    if (entries.isEmpty()) {
      return Stream.empty();
    }
    String waiting = Measure.WAITING_TO_ENTER.key();
    double waitingVehH = entries.stream().mapToDouble(entry -> entry.number(waiting)).sum();
    double delayVehH =
        entries.stream().mapToDouble(entry -> entry.run.path(Measure.DELAY.key()).asDouble()).sum();
    return Stream.of(
        ("The entry is the bottleneck%s: %s of the delay is spent waiting to enter at %s, while the"
                + " road beyond it flows. No sign or meter can shorten that wait. Check the demand"
                + " there, and how vehicles are inserted.")
            .formatted(
                among(runsOf(entries)),
                NumberFormats.percent(waitingVehH / delayVehH),
                listed(entries.stream().map(this::nameOf))));
  }

  /** One warning for each controller, with its worst ramp. */
  private Stream<String> overflow() {
    String overflow = Measure.OVERFLOW.key();
    return groups(runs.stream(), RunWarnings::controller)
        .flatMap(
            own -> {
              List<Place> ramps = places(own, "entries", ramp -> ramp.number(overflow) > 0);
              String start =
                  runs.size() == 1
                      ? "A ramp overflows"
                      : "With %s, a ramp overflows in %s of %s"
                          .formatted(
                              Headline.nameOf(controller(own.get(0))),
                              runsOf(ramps).size(),
                              NumberFormats.count(own.size(), "run"));
              return ramps.stream()
                  .max(Comparator.comparingDouble(ramp -> ramp.number(overflow)))
                  .stream()
                  .map(worst -> start + ": " + queueOf(worst, ramps));
            });
  }

  private String queueOf(Place worst, List<Place> ramps) {
    String others = listed(ramps.stream().map(Place::id).filter(id -> !id.equals(worst.id)));
    // A model's queue may pass the storage by a fraction, which rounding must not hide.
    double longest =
        Math.max(worst.number(Measure.LONGEST_QUEUE.key()), worst.number("storage_veh") + 1);
    return "the queue on %s reached %s, against a storage of %s.%s"
        .formatted(
            nameOf(worst),
            NumberFormats.count(longest, "vehicle"),
            worst.figures.path("storage_veh").asText(),
            others.isEmpty() || isSet ? "" : " There is overflow on " + others + " too.");
  }

  /** Where a risk is withheld, that is the one thing to say. */
  private Stream<String> heldRiskInputs() {
    List<Place> held = places(runs, "segments", at -> at.number(HELD) > NOTABLY_HELD);
    List<Place> withheld =
        held.stream().filter(segment -> !segment.figures.hasNonNull("risk")).toList();
    List<Place> named = withheld.isEmpty() ? held : withheld;
    String start =
        withheld.isEmpty()
            ? "Risk is uncertain" + among(runsOf(named))
            : "No risk is shown" + among(runsOf(named));
    return named.stream().max(Comparator.comparingDouble(at -> at.number(HELD))).stream()
        .map(
            worst ->
                ("%s: at %s, %s of its inputs lay over three standard deviations from the equations'"
                        + " data, where %s is the limit. \"weft fit-risk\" estimates equations for"
                        + " your road.")
                    .formatted(
                        start,
                        nameOf(worst),
                        NumberFormats.percent(worst.number(HELD)),
                        NumberFormats.percent(Extrapolation.MAX_SHARE)));
  }

  private Stream<String> counted(ToDoubleFunction<JsonNode> count, String thing, String rest) {
    List<JsonNode> affected = runs.stream().filter(run -> count.applyAsDouble(run) >= 1).toList();
    double total = affected.stream().mapToDouble(count).sum();
    return affected.isEmpty()
        ? Stream.empty()
        : Stream.of(NumberFormats.count(total, thing) + rest.formatted(among(affected)));
  }

  /** Such as " in 2 of 10 runs (alinea)". It is empty where there is only one run. */
  private String among(Collection<JsonNode> affected) {
    return runs.size() == 1
        ? ""
        : " in %s of %s runs (%s)"
            .formatted(
                affected.size(),
                runs.size(),
                listed(affected.stream().map(RunWarnings::controller)));
  }

  private String nameOf(Place place) {
    return place.id + (isSet ? " of " + place.run.path("scenario").asText() : "");
  }

  private static List<Place> places(List<JsonNode> runs, String key, Predicate<Place> wanted) {
    return runs.stream()
        .flatMap(
            run ->
                run.path(key)
                    .propertyStream()
                    .map(at -> new Place(run, at.getKey(), at.getValue())))
        .filter(wanted)
        .toList();
  }

  private static List<JsonNode> runsOf(List<Place> places) {
    return places.stream().map(Place::run).distinct().toList();
  }

  private static Stream<List<JsonNode>> groups(
      Stream<JsonNode> runs, Function<JsonNode, String> key) {
    Map<String, List<JsonNode>> groups =
        runs.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    return groups.values().stream();
  }

  private static String controller(JsonNode run) {
    return run.path(run.has("variant") ? "variant" : "controller").asText();
  }

  private static String listed(Stream<String> names) {
    return names.distinct().collect(Collectors.joining(", "));
  }
}
