package org.weft.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weft.api.Experiment;
import org.weft.api.Simulator;
import org.weft.api.study.TrainingStudy;
import org.weft.model.store.LockedFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft demo}: a comparison with settings that take a few minutes. */
@Command(
    name = "demo",
    description =
        "Compare the general policy with the baselines on weave in SUMO, and write a report.",
    footer = {"%nExample:", "  weft demo --out weft-demo"})
final class DemoCommand implements Runnable {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go. Default: weft-demo, with a number if that is taken.")
  @Nullable Path out;

  @Option(names = "--overwrite", description = "Write over earlier results in DIR.")
  boolean overwrite;

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description = "Train a new policy instead, for so many episodes on the microscopic plant.")
  @Nullable Integer episodes;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "SUMO runs for each controller. Default: ${DEFAULT-VALUE}.")
  int seeds = 3;

  @Mixin SubmitOptions submit = new SubmitOptions();

  @Override
  public void run() {
    Experiment experiment = Experiment.on("weave").overwrite(overwrite);
    if (episodes != null) {
      FlagRange.check("--episodes", episodes, 1, TrainingStudy.MAX_EPISODES);
      experiment.trainFirst(episodes, Simulator.MICRO);
    }
    Path folder = out == null ? unusedFolder() : out;
    // Its figures must come from runs that it has just made, so it never resumes.
    if (!overwrite) {
      LockedFolder.requireEmpty(folder);
    }

    List<String> controllers = List.of("none", "alinea", "feedback", "mpc-ll", "mpc-stmappo");
    ConsoleResults.printComparison(
        submit.submit(experiment, ready -> ready.compare(controllers, seeds, folder)));
  }

  private Path unusedFolder() {
    Path folder = Path.of("weft-demo");
    for (int number = 2; !overwrite && Files.exists(folder); number++) {
      folder = Path.of("weft-demo-" + number);
    }
    return folder;
  }
}
