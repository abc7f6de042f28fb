package org.weft.cli;

import java.util.List;
import org.weft.api.ExperimentStoppedException;
import org.weft.cluster.command.CommandErrors;
import org.weft.cluster.command.NodeCommand;
import org.weft.cluster.command.ShutdownHook;
import org.weft.cluster.command.Version;
import org.weft.environment.plant.PlantLostException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit status is 0 on success, 2 for bad input and 1 otherwise. */
@Command(
    name = "weft",
    description = "Lane-level speed limits and ramp metering for expressway weaving segments.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    versionProvider = Version.class,
    footer = "%nIn a clone, \"weft test\" runs the tests and \"weft package\" builds an archive.")
public final class Weft {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          RunCommand.class,
          ShadowCommand.class,
          TrainCommand.class,
          CompareCommand.class,
          SweepCommand.class,
          FindFaultsCommand.class,
          RoadsCommand.class,
          ImportCommand.class,
          CalibrateCommand.class,
          FitGeneralCommand.class,
          FitRiskCommand.class,
          ServeCommand.class,
          NodeCommand.class,
          StatusCommand.class,
          CertsCommand.class,
          ReportCommand.class,
          ExplainCommand.class,
          ReplayCommand.class,
          BenchCommand.class,
          DoctorCommand.class,
          CompletionCommand.class);

  private Weft() {}

  /** Runs one command and exits. */
  public static void main(String[] arguments) {
    System.exit(ShutdownHook.guard(() -> execute(arguments)));
  }

  /** Reading every command's flags takes longer than a short command, so only its own are read. */
  static int execute(String... arguments) {
    if (List.of(arguments).equals(List.of("--version"))) {
      return commandLine(List.of()).execute(arguments);
    }
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    return commandLine(named.isEmpty() ? COMMANDS : named).execute(arguments);
  }

  static CommandLine commandLine() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<Class<?>> commands) {
    CommandLine program = new CommandLine(new Weft());
    // Only a command line that is made from the class runs the command's model transformer.
    commands.forEach(command -> program.addSubcommand(new CommandLine(command)));
    return CommandErrors.explainedIn(
        program, List.of(ExperimentStoppedException.class, PlantLostException.class));
  }
}
