package org.weft.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weft.api.Experiment;
import org.weft.api.Simulator;
import org.weft.model.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft compare}. */
@Command(
    name = "compare",
    description =
        "Run controllers over roads, seeds and demands. The same command goes on where it stopped.",
    footer = {
      "%nExample:",
      "  weft compare weave --controllers none,alinea,mpc-ll,mpc-stmappo --seeds 5 --out runs/weave",
      "  weft compare test-roads --controllers none,feedback,mpc-ll --against feedback --out runs/set"
    })
final class CompareCommand implements Runnable {
  @Mixin StudyOptions options = new StudyOptions();

  @Option(
      names = "--against",
      paramLabel = "NAME",
      description = "The controller from which changes are measured. Default: none.")
  @Nullable String against;

  @Option(
      names = "--demands",
      split = ",",
      paramLabel = "DEMAND",
      description = "Several demands, such as 0.5,1,1.5,random1,random2.")
  List<String> demands = new ArrayList<>();

  @Option(
      names = "--train",
      paramLabel = "EPISODES",
      description = "First train each controller that learns, for this many episodes.")
  @Nullable Integer trainEpisodes;

  @Option(
      names = "--train-plant",
      paramLabel = "PLANT",
      description = "The plant for --train. Default: lmetanet.")
  @Nullable Simulator trainPlant;

  @Mixin FaultOption faults = new FaultOption();

  @Override
  public void run() {
    Experiment experiment = options.experiment().demands(allDemands());
    faults.applyTo(experiment);
    if (against != null) {
      experiment.against(against);
    }
    if (trainEpisodes != null) {
      experiment.trainFirst(
          trainEpisodes, Objects.requireNonNullElse(trainPlant, Simulator.LMETANET));
    } else if (trainPlant != null) {
      throw new BadInputException(
          "--train-plant", "has no effect without --train. Add that, or remove it.");
    }
    ConsoleResults.printComparison(
        options.submit.submit(
            experiment,
            ready -> ready.compare(options.controllers, options.seeds, options.out.path)));
  }

  private List<String> allDemands() {
    String single = options.scenario.demand;
    if (single != null && !demands.isEmpty()) {
      throw new BadInputException("--demands", "cannot go with --demand. Give one of them.");
    }
    return single == null ? demands : List.of(single.split(",", -1));
  }
}
