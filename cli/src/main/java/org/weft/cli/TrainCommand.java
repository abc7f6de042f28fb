package org.weft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.api.Experiment;
import org.weft.api.Simulator;
import org.weft.api.TrainingResult;
import org.weft.model.output.Plural;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft train}. */
@Command(
    name = "train",
    description = "Train the agents of a controller that learns.",
    footer = {
      "%nExample: train on the fast plant and drawn corridors, then fine-tune on SUMO.",
      "  weft roads --corridors --count 200 --out runs/roads",
      "  weft train runs/roads --controller mpc-stmappo --plant micro --episodes 400 --out runs/pre",
      "  weft train weave --controller mpc-stmappo --policy runs/pre --episodes 64 --out runs/fine"
    })
final class TrainCommand implements Runnable {
  @Mixin ScenarioOptions scenarioOptions = new ScenarioOptions();

  @Option(
      names = "--controller",
      required = true,
      paramLabel = "NAME",
      description = "stmappo, mappo or maddpg, or one of them after mpc-.")
  String controller = "";

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description =
          "Episodes of all stages together, resumed ones included. The fits' budgets follow it. Default: 200.")
  @Nullable Integer episodes;

  @Option(
      names = "--plant",
      paramLabel = "PLANT",
      description = "sumo (the default), micro, lmetanet or metanet.")
  @Nullable Simulator plant;

  @Option(names = "--seed", paramLabel = "N", description = "The training's seed. Default: 1.")
  @Nullable Long seed;

  @Option(
      names = "--policy",
      paramLabel = "PATH",
      description =
          "Start from this training's folder, policy file or shipped policy, such as general.")
  @Nullable String policy;

  @Option(
      names = "--validate",
      paramLabel = "ROADS",
      description = "Evaluate checkpoints on this scenario or folder of roads, and keep the best.")
  @Nullable String validate;

  @Option(
      names = "--traces",
      arity = "1..*",
      paramLabel = "DIR",
      description =
          "Also learn from the traces or archives in these folders, such as an earlier training's.")
  List<Path> traces = new ArrayList<>();

  @Option(
      names = "--recipe",
      paramLabel = "FILE",
      description =
          "A file of settings, such as the stages and rounds, or general for the shipped policy's. --set overrides it.")
  @Nullable Path recipe;

  @Option(names = "--resume", description = "Go on from the last checkpoint in DIR.")
  boolean resume;

  @Mixin FaultOption faults = new FaultOption();
  @Mixin OutputFolder out = new OutputFolder();
  @Mixin SubmitOptions submit = new SubmitOptions();

  @Override
  public void run() {
    Experiment experiment = scenarioOptions.experiment().overwrite(out.overwrite).resume(resume);
    Optional.ofNullable(episodes).ifPresent(experiment::episodes);
    Optional.ofNullable(plant).ifPresent(experiment::simulator);
    Optional.ofNullable(seed).ifPresent(experiment::seed);
    PolicyFlags.applyTo(experiment, Stream.ofNullable(policy).toList());
    Optional.ofNullable(validate).ifPresent(experiment::validateOn);
    Optional.ofNullable(recipe).ifPresent(experiment::recipe);
    experiment.traces(traces);
    faults.applyTo(experiment);
    TrainingResult result = submit.submit(experiment, ready -> ready.train(controller, out.path));
    System.out.printf(
        "Trained %s. Use the policy with --policy %s%nReport: %s%n",
        result.episodes() == 0
            ? "on the given traces"
            : "for " + Plural.of(result.episodes(), "episode"),
        out.path,
        result.report());
  }
}
