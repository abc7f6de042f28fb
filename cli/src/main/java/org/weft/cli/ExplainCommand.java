package org.weft.cli;

import java.nio.file.Path;
import org.weft.api.CommandExplanation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft explain}. */
@Command(
    name = "explain",
    description = "Say why a sign or a meter had its command, and show the readings behind it.",
    footer = "%nExample:%n  weft explain runs/one --actuator s3.1 --at 07:30")
final class ExplainCommand implements Runnable {
  @Parameters(
      paramLabel = "DIR",
      description = "The folder of a run, of a run inside a comparison, or of \"weft shadow\".")
  private Path folder = Path.of("");

  @Option(
      names = "--actuator",
      required = true,
      paramLabel = "ID",
      description = "A sign as SEGMENT.LANE, or a meter by its ramp's id.")
  private String actuator = "";

  @Option(
      names = "--at",
      required = true,
      paramLabel = "HH:MM",
      description =
          "Any time within the control step. For a later day, write 31:30, or \"2026-03-02 07:30\" if the feed had dates.")
  private String at = "";

  @Override
  public void run() {
    System.out.print(CommandExplanation.of(folder, actuator, at).text());
  }
}
