package org.weft.cluster.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.weft.cluster.WorkStoppedException;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a command's failure into a message, and a status: 2 for bad input and 1 otherwise. */
public final class CommandErrors {
  private static final int BAD_INPUT = 2;
  private static final int FAILURE = 1;

  private CommandErrors() {}

  /**
   * Sets how a program reads its flags and explains its failures.
   *
   * @param selfExplaining further exceptions whose message is enough, without a stack trace
   */
  public static CommandLine explainedIn(CommandLine program, List<Class<?>> selfExplaining) {
    return program
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((problem, arguments) -> explainUsage(problem))
        .setExecutionExceptionHandler(
            (problem, failed, parsed) -> explain(problem, failed.getErr(), selfExplaining));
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

  private static int explain(Exception problem, PrintWriter err, List<Class<?>> selfExplaining) {
    Throwable cause = problem instanceof UncheckedIOException io ? io.getCause() : problem;
    if (cause instanceof BadInputException) {
      err.println("weft: " + cause.getMessage());
      return BAD_INPUT;
    }
    if (cause instanceof WorkStoppedException || selfExplaining.contains(problem.getClass())) {
      err.println("weft: " + problem.getMessage());
    } else if (cause instanceof IOException) {
      err.println("weft: a file could not be read or written: " + cause.getMessage());
    } else {
      problem.printStackTrace(err);
    }
    return FAILURE;
  }
}
