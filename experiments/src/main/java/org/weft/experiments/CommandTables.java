package org.weft.experiments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weft.control.CommandLog;
import org.weft.control.StepLog;
import org.weft.model.control.Limits;
import org.weft.model.control.SpeedUnit;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.table.CsvWriter;

/** Writes a run's {@code commands.csv} and {@code guard.csv}. */
final class CommandTables {
  private CommandTables() {}

  static void write(Path folder, Scenario scenario, List<StepLog> steps) {
    Corridor corridor = scenario.corridor();
    Limits limits = Limits.of(scenario);
    boolean mph = limits.unit() == SpeedUnit.MPH;
    String header = "time_s,actuator,kind,baseline,residual,applied,source";
    try (CsvWriter commands = open(folder, "commands", mph ? header + ",applied_mph" : header);
        CsvWriter guard = open(folder, "guard", "time_s,actuator,wanted,applied,reason")) {
      for (StepLog step : steps) {
        for (int a = 0; a < step.commands().size(); a++) {
          Actuator actuator = corridor.actuators().get(a);
          CommandLog command = step.commands().get(a);
          boolean isSign = actuator instanceof Actuator.Sign;
          List<Object> row =
              new ArrayList<>(
                  List.of(
                      step.timeS(),
                      actuator.id(),
                      isSign ? "limit" : "rate",
                      command.baseline(),
                      command.residual(),
                      command.applied(),
                      command.source()));
          if (mph) {
            row.add(isSign ? limits.displayed(a, command.applied()) : Double.NaN);
          }
          commands.row(row);
          if (command.change() != CommandLog.Change.NONE) {
            guard.row(
                step.timeS(), actuator.id(), command.wanted(), command.applied(), command.change());
          }
        }
      }
    }
  }

  private static CsvWriter open(Path folder, String name, String header) {
    return CsvWriter.create(folder.resolve(name + ".csv"), header.split(",", -1));
  }
}
