package org.weft.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.app.cluster.NodeSettings;
import org.weft.app.experiment.Checkpoint;
import org.weft.app.experiment.Comparison;
import org.weft.app.experiment.Course;
import org.weft.app.experiment.Judge;
import org.weft.app.experiment.Policy;
import org.weft.app.experiment.Series;
import org.weft.app.experiment.Strategy;
import org.weft.app.experiment.Study;
import org.weft.app.experiment.Training;
import org.weft.app.experiment.TrainingFolder;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.protocol.work.PlantKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft compare}. */
@Command(
    name = "compare",
    description =
        "Run controllers over seeds and demands. The same command goes on where it stopped.",
    footer = {
      "%nExample:",
      "  weft compare weave --controllers none,alinea,mpc-ll,mpc-stmappo --seeds 5 --out runs/weave"
    })
final class CompareCommand implements Runnable {
  @Mixin StudyOptions options = new StudyOptions();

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
  PlantKind trainPlant = PlantKind.LMETANET;

  @Mixin FaultOption faults = new FaultOption();

  @Override
  public void run() {
    List<Scenario> scenarios = scenarios();
    Scenario first = scenarios.get(0);
    List<Strategy> strategies = options.strategies(Comparison.KIND);
    List<Course> courses = courses(strategies);
    courses.forEach(Course::check);
    // Whatever does not wait for a training is checked now.
    List<Strategy> ready = strategies.stream().filter(each -> !isTrainedHere(each)).toList();
    if (!ready.isEmpty()) {
      study(scenarios, ready).missing(options.out.overwrite);
    }
    NodeSettings settings = options.submit.settings(!courses.isEmpty());
    Study.begin(options.out.reopen(), Comparison.KIND, first, options.trial.plant);

    Study finished =
        options.submit.submitFor(
            settings,
            first,
            session -> {
              courses.forEach(course -> train(session, course));
              Study study = study(scenarios, strategies);
              new Judge(session.node(), session.stage("Comparing")).runAll(options.missing(study));
              return study;
            });
    Comparison comparison = new Comparison(finished);
    Path report = comparison.write();
    System.out.println(comparison.headline() + "Report: " + report);
  }

  private List<Scenario> scenarios() {
    String single = options.scenario.demand;
    if (single != null && !demands.isEmpty()) {
      throw new BadInputException("--demands", "cannot go with --demand. Give one of them.");
    }
    List<String> listed = single == null ? demands : List.of(single.split(",", -1));
    return listed.isEmpty()
        ? List.of(options.scenario.load())
        : listed.stream().distinct().map(options.scenario::loadWithDemand).toList();
  }

  private boolean isTrainedHere(Strategy strategy) {
    return trainEpisodes != null && strategy.learns();
  }

  /** Training sees the historical demand, so that the others test how a policy transfers. */
  private List<Course> courses(List<Strategy> strategies) {
    if (trainEpisodes == null) {
      return List.of();
    }
    int episodes = trainEpisodes;
    FlagRange.check("--train", episodes, 1, TrainCommand.MAX_EPISODES);
    if (!options.trial.policies.isEmpty()) {
      throw new BadInputException("--policy", "cannot go with --train. Give one of them.");
    }
    Scenario usual = options.scenario.loadWithDemand(null);
    return strategies.stream()
        .filter(Strategy::learns)
        .map(
            each ->
                new Course(usual, each, trainPlant, options.trial.seed, episodes, FaultPlan.NONE))
        .toList();
  }

  private void train(Session session, Course course) {
    try (TrainingFolder folder = new TrainingFolder(trainingOf(course.strategy()))) {
      Optional<Checkpoint> last = options.out.overwrite ? Optional.empty() : folder.latest();
      last.ifPresent(checkpoint -> folder.checkContinues(checkpoint, course));
      Training.run(
          session.node(),
          course,
          folder,
          new Training.Beginning(last, Optional.empty()),
          session.stage("Training " + course.strategy().name()));
    }
  }

  private Path trainingOf(Strategy strategy) {
    return options.out.path.resolve(Comparison.TRAINING).resolve(strategy.name());
  }

  private Study study(List<Scenario> scenarios, List<Strategy> strategies) {
    List<Series> series = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      String demand = scenario.settings().text("run.demand");
      FaultPlan plan = faults.plan(scenario);
      Path folder =
          scenarios.size() == 1 ? options.out.path : options.out.path.resolve("demand-" + demand);
      for (Strategy strategy : strategies) {
        Optional<Policy> policy =
            isTrainedHere(strategy)
                ? Optional.of(Policy.at(trainingOf(strategy), strategy))
                : options.trial.policyFor(scenario, strategy);
        series.add(new Series(demand, options.trials(scenario, strategy, policy, plan, folder)));
      }
    }
    return new Study(Comparison.KIND, "demand", options.out.path, series);
  }
}
