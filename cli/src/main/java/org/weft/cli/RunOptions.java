package org.weft.cli;

import java.util.ArrayList;
import java.util.List;
import org.weft.api.Experiment;
import org.weft.api.Simulator;
import picocli.CommandLine.Option;

/** The flags that runs, comparisons and sweeps share. */
final class RunOptions {
  @Option(
      names = "--plant",
      paramLabel = "PLANT",
      description = "sumo (the default), micro, lmetanet or metanet.")
  Simulator plant = Simulator.SUMO;

  @Option(names = "--seed", paramLabel = "N", description = "The (first) seed. Default: 1.")
  long seed = 1;

  @Option(
      names = "--policy",
      paramLabel = "[NAME=]PATH",
      description =
          "A training's folder, a policy file or a shipped policy such as general, for the controller"
              + " NAME or for all others that learn. Repeatable, once for each. Default: the shipped one.")
  List<String> policies = new ArrayList<>();

  void applyTo(Experiment experiment) {
    experiment.simulator(plant).seed(seed);
    PolicyFlags.applyTo(experiment, policies);
  }
}
