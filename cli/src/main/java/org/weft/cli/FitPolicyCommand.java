package org.weft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weft.api.study.TraceTraining;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft fit-policy}. */
@Command(
    name = "fit-policy",
    description = "Make a policy from explore's traces, through a learnt dynamics model.",
    footer = "%nExample:%n  weft fit-policy runs/traces runs/more-traces --out runs/policy")
final class FitPolicyCommand implements Runnable {
  @Parameters(
      paramLabel = "TRACES",
      arity = "1..*",
      description = "Folders that explore or pack-traces wrote.")
  private List<Path> folders = List.of();

  @Option(
      names = "--controllers",
      split = ",",
      paramLabel = "NAME",
      description = "Who gets a policy: mpc-stmappo (the default), mpc-mappo, stmappo or mappo.")
  private List<String> controllers = List.of("mpc-stmappo");

  @Option(names = "--seed", paramLabel = "N", description = "The training's seed. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a learner setting. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private OutputFolder out = new OutputFolder();

  @Override
  public void run() {
    TraceTraining training =
        new TraceTraining(folders, controllers, ScenarioOptions.parse(assignments), seed);
    try (ConsoleProgress progress = new ConsoleProgress()) {
      training.run(out.path, out.overwrite, progress);
    }
    System.out.println("Use the policy with --policy " + out.path);
  }
}
