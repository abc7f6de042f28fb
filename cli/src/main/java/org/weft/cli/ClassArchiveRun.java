package org.weft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Loads the classes that common commands need. The {@code weft} script runs it once, and the JVM
 * saves those classes in an archive from which later commands start faster.
 */
public final class ClassArchiveRun {
  private static final List<String> COMMANDS =
      List.of(
          "run weave --controller feedback",
          "run weave --controller mpc-stmappo --plant lmetanet",
          "run weave --controller feedback --plant micro",
          "compare weave --controllers none,mpc-ll --seeds 2 --plant lmetanet");

  private ClassArchiveRun() {}

  /** Its one argument is a folder to write in. A command that fails only leaves classes out. */
  public static void main(String[] arguments) {
    for (int i = 0; i < COMMANDS.size(); i++) {
      List<String> command = new ArrayList<>(List.of(COMMANDS.get(i).split(" ", -1)));
      command.addAll(List.of("--to=07:01", "--workers=1", "--set=mpc.evaluations=64"));
      command.add("--out=" + Path.of(arguments[0], "run-" + i));
      Weft.execute(command.toArray(String[]::new));
    }
    Path run = Path.of(arguments[0], "run-0");
    Weft.execute("explain", run.toString(), "--actuator=ws1-on", "--at=07:00");
    Weft.execute(
        "shadow",
        "weave",
        "--controller=feedback",
        "--feed=" + run.resolve("detectors.csv"),
        "--out=" + Path.of(arguments[0], "shadow"));
    Weft.execute("--help");
    System.exit(0);
  }
}
