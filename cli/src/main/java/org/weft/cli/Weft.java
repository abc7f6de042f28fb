package org.weft.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.weft.api.ExperimentStoppedException;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.plant.PlantLostException;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exit status is 0 on success, 2 for bad input and 1 otherwise. */
@Command(
    name = "weft",
    description = "Lane-level speed limits and ramp metering for expressway weaving segments.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    versionProvider = Version.class,
    footer = "%nIn a clone, \"weft test\" runs the tests and \"weft package\" builds an archive.",
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      TrainCommand.class,
      ExploreCommand.class,
      PackTracesCommand.class,
      FitPolicyCommand.class,
      CompareCommand.class,
      SweepCommand.class,
      RoadsCommand.class,
      ImportCommand.class,
      CalibrateCommand.class,
      FitGeneralCommand.class,
      FitRiskCommand.class,
      ServeCommand.class,
      NodeCommand.class,
      CertsCommand.class,
      ReportCommand.class,
      ReplayCommand.class,
      BenchCommand.class,
      DoctorCommand.class,
      CompletionCommand.class
    })
public final class Weft {
  private static final int BAD_INPUT = 2;
  private static final int FAILURE = 1;

  private Weft() {}

  /** Runs one command and exits. */
  public static void main(String[] arguments) {
    System.exit(ShutdownHook.guard(() -> commandLine().execute(arguments)));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Weft())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((problem, arguments) -> explainUsage(problem))
        .setExecutionExceptionHandler((problem, failed, parsed) -> explain(problem, failed));
  }

  private static int explainUsage(ParameterException problem) {
    CommandLine failed = problem.getCommandLine();
    if (failed.getParent() == null && !(problem instanceof UnmatchedArgumentException)) {
      failed.usage(failed.getErr());
      return BAD_INPUT;
    }
    String suggestion =
        problem instanceof UnmatchedArgumentException unknown
            ? " " + Spelling.suggestion(unknown.getUnmatched().get(0), wordsOf(failed))
            : "";
    failed
        .getErr()
        .printf(
            "weft: %s.%s See \"%s --help\".%n",
            problem.getMessage(), suggestion, failed.getCommandSpec().qualifiedName());
    return BAD_INPUT;
  }

  private static List<String> wordsOf(CommandLine command) {
    return Stream.concat(
            command.getSubcommands().keySet().stream(),
            command.getCommandSpec().optionsMap().keySet().stream())
        .toList();
  }

  private static int explain(Exception problem, CommandLine failed) {
    PrintWriter err = failed.getErr();
    Throwable cause = problem instanceof UncheckedIOException ? problem.getCause() : problem;
    if (cause instanceof BadInputException) {
      err.println("weft: " + cause.getMessage());
      return BAD_INPUT;
    }
    if (cause instanceof WorkStoppedException
        || cause instanceof ExperimentStoppedException
        || cause instanceof PlantLostException) {
      err.println("weft: " + cause.getMessage());
    } else if (cause instanceof IOException) {
      err.println("weft: a file could not be read or written: " + cause.getMessage());
    } else {
      problem.printStackTrace(err);
    }
    return FAILURE;
  }
}
