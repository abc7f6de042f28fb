package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weft.environment.control.CommandLog;
import org.weft.environment.episode.StepLog;
import org.weft.model.control.Limits;
import org.weft.model.control.SpeedUnit;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;
import org.weft.model.table.CsvWriter;

/**
 * Writes a run's {@code commands.csv} and {@code guard.csv}. Baseline plus residual is the applied
 * command, or else the wanted one of a row in {@code guard.csv}.
 */
final class CommandTables {
  private final List<Actuator> actuators;
  private final Limits limits;
  private final boolean mph;

  private CommandTables(Scenario scenario) {
    actuators = scenario.corridor().actuators();
    limits = Limits.of(scenario);
    mph = limits.unit() == SpeedUnit.MPH;
  }

  static void write(Path folder, Scenario scenario, List<StepLog> steps) {
    CommandTables tables = new CommandTables(scenario);
    tables.writeCommands(folder.resolve("commands.csv"), steps);
    tables.writeChanges(folder.resolve("guard.csv"), steps);
  }

  private void writeCommands(Path file, List<StepLog> steps) {
    List<String> header =
        new ArrayList<>(
            List.of("time_s", "actuator", "kind", "baseline", "residual", "applied", "source"));
    if (mph) {
      header.add("applied_mph");
    }
    header.addAll(List.of("shown", "agent_output"));
    try (CsvWriter commands = CsvWriter.create(file, header)) {
      for (StepLog step : steps) {
        for (int a = 0; a < actuators.size(); a++) {
          commands.row(commandRow(step.timeS(), a, step.commands().get(a)));
        }
      }
    }
  }

  private List<Object> commandRow(int timeS, int a, CommandLog command) {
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
    return row;
  }

  private void writeChanges(Path file, List<StepLog> steps) {
    try (CsvWriter guard =
        CsvWriter.create(file, "time_s", "actuator", "wanted", "applied", "reason", "refused")) {
      for (StepLog step : steps) {
        for (int a = 0; a < actuators.size(); a++) {
          CommandLog command = step.commands().get(a);
          if (command.change() != CommandLog.Change.NONE) {
            guard.row(
                step.timeS(),
                actuators.get(a).id(),
                command.accepted(),
                command.applied(),
                command.change(),
                command.change() == CommandLog.Change.INVALID ? command.wanted() : Double.NaN);
          }
        }
      }
    }
  }
}
