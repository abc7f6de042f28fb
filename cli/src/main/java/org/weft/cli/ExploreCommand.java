package org.weft.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.api.Experiment;
import org.weft.api.Simulator;
import org.weft.model.output.Plural;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft explore}. */
@Command(
    name = "explore",
    description =
        "Record episodes with disturbed commands, for fit-policy. The same command resumes.",
    footer =
        "%nExample:%n  weft explore runs/roads/training --plant micro --episodes 3000 --out runs/traces")
final class ExploreCommand implements Runnable {
  @Mixin ScenarioOptions scenarioOptions = new ScenarioOptions();

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description = "Episodes in all, finished ones included. Default: one for each road.")
  @Nullable Integer episodes;

  @Option(names = "--plant", paramLabel = "PLANT", description = "sumo (the default) or micro.")
  @Nullable Simulator plant;

  @Option(names = "--seed", paramLabel = "N", description = "The exploration's seed. Default: 1.")
  @Nullable Long seed;

  @Option(
      names = "--policy",
      paramLabel = "PATH",
      description = "Disturb this mpc-stmappo policy. Default: the feedback law.")
  @Nullable Path policy;

  @Mixin OutputFolder out = new OutputFolder();
  @Mixin SubmitOptions submit = new SubmitOptions();

  @Override
  public void run() {
    Experiment experiment = scenarioOptions.experiment().overwrite(out.overwrite);
    Optional.ofNullable(episodes).ifPresent(experiment::episodes);
    Optional.ofNullable(plant).ifPresent(experiment::simulator);
    Optional.ofNullable(seed).ifPresent(experiment::seed);
    Optional.ofNullable(policy).ifPresent(experiment::policy);
    int count = submit.submit(experiment, ready -> ready.explore(out.path));
    System.out.printf("%s holds the traces of %s.%n", out.path, Plural.of(count, "episode"));
  }
}
