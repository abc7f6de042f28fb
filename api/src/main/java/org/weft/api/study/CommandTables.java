package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.weft.environment.control.Alarm;
import org.weft.environment.control.AlarmHistory;
import org.weft.environment.control.CommandLog;
import org.weft.environment.control.CommandReasons;
import org.weft.environment.control.Grounds;
import org.weft.environment.episode.StepLog;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.SpeedUnit;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.table.CsvWriter;

/**
 * Writes, step by step, what a run commanded and why: {@code commands.csv}, {@code guard.csv} and
 * {@code readings.csv}. Baseline plus residual is the applied command, or else the wanted one of a
 * row in {@code guard.csv}.
 */
public final class CommandTables implements AutoCloseable {

  /** Every command, with its reason. */
  public static final String COMMANDS = "commands.csv";

  /** The commands that the guard changed. */
  public static final String CHANGES = "guard.csv";

  /** The readings on which each step decided. */
  public static final String READINGS = "readings.csv";

  /** When each alarm stood. */
  public static final String ALARMS = "alarms.csv";

  private final Corridor corridor;
  private final List<Actuator> actuators;
  private final Limits limits;
  private final CommandReasons reasons;
  private final boolean mph;

  /** Those from each gantry to its bottleneck, and those that have a meter. */
  private final int[] controlledSegments;

  private final CsvWriter commands;
  private final CsvWriter changes;
  private final CsvWriter readings;

  /**
   * Opens the tables.
   *
   * @param open {@link CsvWriter#create} or {@link CsvWriter#append}
   */
  CommandTables(Path folder, Scenario scenario, BiFunction<Path, List<String>, CsvWriter> open) {
    corridor = scenario.corridor();
    actuators = corridor.actuators();
    limits = Limits.of(scenario);
    reasons = new CommandReasons(scenario);
    mph = limits.unit() == SpeedUnit.MPH;
    controlledSegments =
        actuators.stream()
            .flatMapToInt(each -> IntStream.rangeClosed(each.segment(), each.bottleneck()))
            .distinct()
            .sorted()
            .toArray();
    commands = open.apply(folder.resolve(COMMANDS), commandColumns());
    changes =
        open.apply(
            folder.resolve(CHANGES),
            List.of("time_s", "actuator", "wanted", "applied", "reason", "refused"));
    readings =
        open.apply(
            folder.resolve(READINGS),
            List.of(
                "time_s", "place", "lane", "density", "speed", "flow", "queue_veh", "arrivals"));
  }

  /** Writes the tables of a finished run, and its alarms. */
  static void write(Path folder, Scenario scenario, List<StepLog> steps) {
    AlarmHistory alarms = new AlarmHistory();
    try (CommandTables tables = new CommandTables(folder, scenario, CsvWriter::create)) {
      for (StepLog step : steps) {
        tables.add(step.timeS(), step.commands(), step.grounds());
        alarms.add(step.timeS(), step.timeS() + scenario.timing().stepS(), step.alarms());
      }
    }
    writeAlarms(folder, alarms.spells());
  }

  static void writeAlarms(Path folder, List<AlarmHistory.Spell> spells) {
    try (CsvWriter table =
        CsvWriter.create(folder.resolve(ALARMS), "from_s", "to_s", "kind", "place", "cause")) {
      for (AlarmHistory.Spell spell : spells) {
        Alarm alarm = spell.alarm();
        table.row(spell.fromS(), spell.toS(), alarm.kind(), alarm.place(), alarm.cause());
      }
    }
  }

  /** Writes the rows of the step that begins at some time. */
  void add(int timeS, List<CommandLog> step, Grounds grounds) {
    for (int a = 0; a < actuators.size(); a++) {
      CommandLog command = step.get(a);
      commands.row(commandRow(timeS, a, command, grounds));
      if (command.change() != CommandLog.Change.NONE) {
        changes.row(
            timeS,
            actuators.get(a).id(),
            command.accepted(),
            command.applied(),
            command.change(),
            command.change() == CommandLog.Change.INVALID ? command.wanted() : Double.NaN);
      }
    }
    // Before the first step, nothing has been read.
    if (grounds.readings().durationS() > 0) {
      addReadings(timeS, grounds.readings());
    }
  }

  /** Hands the rows so far to the operating system. */
  void flush() {
    List.of(commands, changes, readings).forEach(CsvWriter::flush);
  }

  @Override
  public void close() {
    try (commands;
        changes;
        readings) {
      flush();
    }
  }

  private List<String> commandColumns() {
    List<String> header =
        new ArrayList<>(
            List.of("time_s", "actuator", "kind", "baseline", "residual", "applied", "source"));
    if (mph) {
      header.add("applied_mph");
    }
    header.addAll(List.of("shown", "agent_output", "baseline_source", "reason"));
    return header;
  }

  private List<Object> commandRow(int timeS, int a, CommandLog command, Grounds grounds) {
    boolean isSign = actuators.get(a) instanceof Actuator.Sign;
    double displayed = limits.displayed(a, command.applied());
    List<Object> row =
        new ArrayList<>(
            List.of(
                timeS,
                actuators.get(a).id(),
                isSign ? "limit" : "rate",
                command.baseline(),
                command.accepted() - command.baseline(),
                command.applied(),
                command.source()));
    if (mph) {
      row.add(isSign ? displayed : Double.NaN);
    }
    row.add(limits.isLowered(a, command.applied()) ? displayed : Double.NaN);
    row.add(command.source() == CommandLog.Source.AGENT ? command.residual() : Double.NaN);
    row.add(grounds.origins().get(a));
    row.add(reasons.of(timeS, a, command, grounds));
    return row;
  }

  private void addReadings(int timeS, Measurement read) {
    for (int m : controlledSegments) {
      Segment segment = corridor.segment(m);
      for (int lane = 0; lane < segment.lanes(); lane++) {
        int c = corridor.cell(m, lane);
        readings.row(
            timeS,
            segment.id(),
            lane + 1,
            read.density()[c],
            read.speed()[c],
            read.flow()[c],
            null,
            null);
      }
    }
    for (Actuator actuator : actuators) {
      if (actuator instanceof Actuator.Meter meter) {
        int e = meter.entry();
        readings.row(
            timeS,
            meter.id(),
            null,
            null,
            null,
            read.entryFlow()[e],
            read.queue()[e],
            read.arrivals()[e]);
      }
    }
  }
}
