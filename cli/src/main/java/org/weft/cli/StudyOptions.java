package org.weft.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weft.api.Experiment;
import org.weft.api.Simulator;
import org.weft.model.input.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that comparisons and sweeps share. */
final class StudyOptions {

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = {"--controllers", "--controller"},
      split = ",",
      paramLabel = "NAME",
      description = "The controllers, or all.")
  List<String> controllers = new ArrayList<>();

  @Option(names = "--seeds", paramLabel = "N", description = "How many seeds. Default: 5.")
  int seeds = 5;

  @Option(
      names = "--until",
      paramLabel = "PERCENT",
      description =
          "Add seeds until each change in time spent is known to within this much, such as 2%%.")
  @Nullable String until;

  @Mixin RunOptions run = new RunOptions();
  @Mixin FaultOption faults = new FaultOption();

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

  @Option(
      names = "--train-seeds",
      paramLabel = "N",
      description = "Make each training N times, and include their spread. Default: 1.")
  int trainSeeds = 1;

  @Option(
      names = "--resume",
      description = "Use the runs in DIR even if its tables hold some that the new ones leave out.")
  boolean resume;

  @Mixin OutputFolder out = new OutputFolder();
  @Mixin SubmitOptions submit = new SubmitOptions();

  Experiment experiment() {
    Experiment experiment = scenario.experiment().overwrite(out.overwrite).resume(resume);
    run.applyTo(experiment);
    faults.applyTo(experiment);
    if (until != null) {
      experiment.until(percentOf(until));
    }
    if (trainEpisodes != null) {
      experiment.trainFirst(
          trainEpisodes, Objects.requireNonNullElse(trainPlant, Simulator.LMETANET));
    } else if (trainPlant != null) {
      throw new BadInputException(
          "--train-plant", "has no effect without --train. Add that, or remove it.");
    }
    return experiment.trainSeeds(trainSeeds);
  }

  /** The sign is required, since 0.02 could mean either 2% or a fiftieth of 1%. */
  private static double percentOf(String text) {
    if (!text.matches("\\d*\\.?\\d+ ?%")) {
      throw new BadInputException("--until " + text, "give a percentage, such as 2%.");
    }
    return Double.parseDouble(text.replace("%", ""));
  }
}
