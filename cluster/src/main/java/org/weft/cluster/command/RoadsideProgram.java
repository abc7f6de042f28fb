package org.weft.cluster.command;

import java.util.List;
import java.util.Set;
import org.weft.cluster.Role;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ScopeType;

/** The entry point of the roadside package, whose only command starts a roadside node. */
@Command(
    name = "weft",
    description = "Weft's roadside package, which runs the agents of signs and meters.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    versionProvider = Version.class)
public final class RoadsideProgram {
  private RoadsideProgram() {}

  /** Runs the command and exits. */
  public static void main(String[] arguments) {
    CommandLine program =
        new CommandLine(new RoadsideProgram())
            .addSubcommand(new NodeCommand(Set.of(Role.ROADSIDE)));
    if (arguments.length > 0 && !arguments[0].startsWith("-") && !arguments[0].equals("node")) {
      System.err.printf(
          "weft: this is the roadside package, whose only command is \"node\". \"%s\" needs the full"
              + " package.%n",
          arguments[0]);
      System.exit(ExitCode.USAGE);
    }
    System.exit(
        ShutdownHook.guard(() -> CommandErrors.explainedIn(program, List.of()).execute(arguments)));
  }
}
