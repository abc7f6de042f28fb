package org.weft.api;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.weft.api.CommandExplanation.Reading;
import org.weft.api.CommandExplanation.Sample;
import org.weft.api.study.CommandTables;
import org.weft.environment.field.LoopTable;
import org.weft.model.input.BadInputException;
import org.weft.model.loop.Loop;
import org.weft.model.loop.Loops;
import org.weft.model.road.Actuator;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Timing;
import org.weft.model.table.Column;
import org.weft.model.table.Table;

/**
 * What a run's tables hold about one actuator in one step. It never reads the simulation's own
 * tables, which control did not see.
 *
 * @param fromS when the step began
 * @param applied the command
 * @param reason why
 * @param readings those near the actuator, if the run kept any
 * @param samples those of the loops near it, if the run kept any
 * @param alarms those that stood near it, each as a place and its cause
 */
record RecordedStep(
    int fromS,
    double applied,
    String reason,
    Optional<List<Reading>> readings,
    Optional<List<Sample>> samples,
    List<String> alarms) {
  private static final String TIME = "time_s";

  static RecordedStep read(RecordedRun run, Actuator device, String at) {
    try (Table commands = open(run, CommandTables.COMMANDS)) {
      int fromS = moveTo(commands, run, device, at);
      Optional<Column> reason = commands.find("reason");
      return new RecordedStep(
          fromS,
          commands.number(commands.column("applied")),
          reason.isPresent()
              ? commands.text(reason.get())
              : olderReason(commands, run, device, fromS),
          readings(run, device, fromS),
          samples(run, device, fromS),
          alarms(run, device, fromS));
    }
  }

  /** Moves to the actuator's row in the step that holds a time, and returns that step's start. */
  private static int moveTo(Table commands, RecordedRun run, Actuator device, String at) {
    Column time = commands.column(TIME);
    Column actuator = commands.column("actuator");
    if (!commands.next()) {
      throw new BadInputException(commands.name(), "has no commands yet.");
    }
    Timing timing = run.scenario().timing();
    int startS = seconds(commands, time);
    int wantedS = run.timeOf(at, startS);
    int endS;
    do {
      int fromS = seconds(commands, time);
      endS =
          fromS < timing.endS()
              ? Math.min(timing.endS(), fromS + timing.stepS())
              : fromS + timing.stepS();
      if (fromS <= wantedS && wantedS < endS && commands.text(actuator).equals(device.id())) {
        return fromS;
      }
    } while (commands.next());
    throw new BadInputException(
        "--at " + at,
        "no command was recorded then. This run's commands go from %s until %s."
            .formatted(run.format(startS), run.format(endS)));
  }

  /** Earlier releases recorded who decided and what the guard did, but not why. */
  private static String olderReason(Table commands, RecordedRun run, Actuator device, int fromS) {
    String reason =
        "This run is from an earlier Weft, which recorded no reasons. Its baseline was %s, its residual %s, and its source the %s."
            .formatted(
                commands.text(commands.column("baseline")),
                commands.text(commands.column("residual")),
                commands.text(commands.column("source")));
    Function<Table, String> change =
        row ->
            " The guard changed %s to %s (%s)."
                .formatted(
                    row.text(row.column("wanted")),
                    row.text(row.column("applied")),
                    row.text(row.column("reason")));
    return reason
        + String.join(
            "",
            rows(
                    run,
                    CommandTables.CHANGES,
                    fromS,
                    fromS + 1,
                    has("actuator", Set.of(device.id())),
                    change)
                .orElse(List.of()));
  }

  private static Optional<List<Reading>> readings(RecordedRun run, Actuator device, int fromS) {
    Predicate<Table> isNear = has("place", placesNear(run, device));
    return rows(run, CommandTables.READINGS, fromS, fromS + 1, isNear, RecordedStep::reading);
  }

  private static Reading reading(Table row) {
    return new Reading(
        row.text(row.column("place")),
        row.isMissing(row.column("lane")) ? 0 : row.integer(row.column("lane"), 1, 1000),
        number(row, "density"),
        number(row, "speed"),
        number(row, "flow"),
        number(row, "queue_veh"),
        number(row, "arrivals"));
  }

  private static Optional<List<Sample>> samples(RecordedRun run, Actuator device, int fromS) {
    Set<String> near = loopsNear(run, device);
    int earliestS = fromS - run.scenario().timing().stepS();
    return rows(
        run,
        LoopTable.FILE,
        earliestS,
        fromS,
        row -> near.contains(loopOf(row)),
        RecordedStep::sample);
  }

  private static Sample sample(Table row) {
    return new Sample(
        loopOf(row),
        seconds(row, row.column(TIME)),
        number(row, "count"),
        number(row, "occupancy_pct"),
        number(row, "speed_kmh"));
  }

  private static String loopOf(Table row) {
    return row.text(row.column("station")) + "/" + row.text(row.column("lane"));
  }

  private static List<String> alarms(RecordedRun run, Actuator device, int fromS) {
    List<String> alarms = new ArrayList<>();
    if (!Files.exists(run.folder().resolve(CommandTables.ALARMS))) {
      return alarms;
    }
    Set<String> near = new HashSet<>(placesNear(run, device));
    near.addAll(loopsNear(run, device));
    try (Table table = open(run, CommandTables.ALARMS)) {
      while (table.next()) {
        int sinceS = seconds(table, table.column("from_s"));
        boolean stands = sinceS <= fromS && fromS < seconds(table, table.column("to_s"));
        if (stands && has("place", near).test(table)) {
          alarms.add(
              "%s %s, since %s"
                  .formatted(
                      table.text(table.column("place")),
                      table.text(table.column("cause")),
                      run.format(sinceS)));
        }
      }
    }
    return alarms;
  }

  /** The actuator, the segments from it to its bottleneck, and their on-ramps. */
  private static Set<String> placesNear(RecordedRun run, Actuator device) {
    Set<String> places = new HashSet<>(Set.of(device.id()));
    for (int m = device.segment(); m <= device.bottleneck(); m++) {
      Segment segment = run.scenario().corridor().segment(m);
      places.add(segment.id());
      segment.onRamp().ifPresent(ramp -> places.add(ramp.id()));
    }
    return places;
  }

  /** Those segments' loops. A segment that has none is estimated from the stations around it. */
  private static Set<String> loopsNear(RecordedRun run, Actuator device) {
    Loops loops = Loops.of(run.scenario());
    NavigableSet<Integer> stations = new TreeSet<>();
    loops.all().stream()
        .filter(loop -> loop.kind() == Loop.Kind.MAINLINE)
        .forEach(loop -> stations.add(loop.segment()));
    int first = Objects.requireNonNullElse(stations.floor(device.segment()), device.segment());
    int last =
        Objects.requireNonNullElse(stations.ceiling(device.bottleneck()), device.bottleneck());
    return loops.all().stream()
        .filter(loop -> loop.segment() >= first && loop.segment() <= last)
        .map(Loop::id)
        .collect(Collectors.toSet());
  }

  /** Some rows of a table that is in order of time, or nothing if the run has no such table. */
  private static <T> Optional<List<T>> rows(
      RecordedRun run,
      String name,
      int fromS,
      int toS,
      Predicate<Table> keeps,
      Function<Table, T> read) {
    if (!Files.exists(run.folder().resolve(name))) {
      return Optional.empty();
    }
    List<T> rows = new ArrayList<>();
    try (Table table = open(run, name)) {
      Column time = table.column(TIME);
      while (table.next() && seconds(table, time) < toS) {
        if (seconds(table, time) >= fromS && keeps.test(table)) {
          rows.add(read.apply(table));
        }
      }
    }
    return Optional.of(rows);
  }

  private static Table open(RecordedRun run, String name) {
    return Table.open(run.folder().resolve(name), List.of(TIME, "from_s"));
  }

  private static Predicate<Table> has(String column, Set<String> values) {
    return row -> values.contains(row.text(row.column(column)));
  }

  private static int seconds(Table row, Column column) {
    return row.integer(column, 0, Integer.MAX_VALUE / 2);
  }

  private static double number(Table row, String column) {
    return row.numberOrNaN(row.column(column));
  }
}
