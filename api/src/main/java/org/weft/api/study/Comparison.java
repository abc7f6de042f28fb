package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.weft.cluster.Role;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.job.JobQueue;
import org.weft.learner.actor.Checkpoint;
import org.weft.learner.actor.CheckpointEntries;
import org.weft.learner.actor.TrainingLoop;
import org.weft.learner.actor.TrainingPlan;
import org.weft.learner.training.WeightSource;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.reports.page.Report;

/**
 * Controllers over roads, seeds and demands.
 *
 * @param controllerNames the controllers, or {@code all}
 * @param seeds how many seeds
 * @param against the reference; by default none, or on a set without it the first controller
 * @param training a training that comes first, for each controller that learns
 */
public record Comparison(
    List<String> controllerNames,
    int seeds,
    Optional<String> against,
    Optional<TrainFirst> training) {
  static final String KIND = "comparison";

  /** The folder of the trainings that a comparison makes itself. */
  static final String TRAINING = "training";

  /** The episodes and the plant of a training before the comparison. */
  public record TrainFirst(int episodes, PlantKind plant) {}

  /**
   * Runs what the folder lacks, and writes the tables and the report.
   *
   * @throws BadInputException if the input is wrong, or the folder holds other runs
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public StudyResult run(ExperimentSpec spec) {
    List<ScenarioSet> byDemand = spec.roadsByDemand(false);
    ScenarioSet roads = byDemand.get(0);
    List<ControllerSpec> controllers = ControllerSpec.listed(controllerNames);
    spec.policies().checkUsedBy(controllers);
    checkReference(spec, controllers);
    List<TrainingPlan> trainings = trainings(spec, controllers);
    // Whatever does not wait for a training is checked now.
    List<RunSpec> ready =
        plan(spec, byDemand, controllers.stream().filter(each -> !isTrainedHere(each)).toList());
    spec.execution().check();
    List<Path> parents = new ArrayList<>();
    for (ScenarioSet set : byDemand) {
      for (Scenario road : set.scenarios()) {
        controllers.forEach(each -> parents.add(parentOf(spec, set, road).resolve(each.name())));
      }
    }
    trainings.forEach(each -> parents.add(trainingFolder(spec, each.controller())));
    List<StoredPolicy> policies =
        ready.stream().flatMap(each -> each.policy().stream()).distinct().toList();
    try (StudyFolder folder =
        new StudyFolder(
            KIND,
            roads,
            spec.plantOrDefault(),
            spec.out(),
            spec.overwrite(),
            parents,
            spec.inputs(roads, policies),
            List.of())) {
      if (trainings.isEmpty()) {
        return compare(spec, folder, ready, spec::openQueue);
      }
      // Refuses a folder with other runs before the trainings, and not after them.
      new StudyRuns(spec, ready, note -> {});
      try (JobQueue queue = spec.openActorQueue(roads.first(), Role.LEARNER)) {
        trainings.forEach(each -> train(spec, queue, each));
        return compare(spec, folder, plan(spec, byDemand, controllers), first -> queue);
      }
    }
  }

  /** Groups runs by demand and controller, and writes their tables and report. */
  static StudyResult tabulate(
      StudyFolder folder, List<StoredRun> runs, Optional<String> against, int keptRuns) {
    List<String> names = runs.stream().map(StoredRun::controller).distinct().toList();
    Optional<String> reference =
        Stream.concat(against.stream(), Stream.of(ControllerSpec.NONE))
            .filter(names::contains)
            .findFirst()
            .or(() -> folder.isSet() ? Optional.of(names.get(0)) : Optional.empty());
    List<RunGroup> groups = new ArrayList<>();
    for (String demand : runs.stream().map(StoredRun::demand).distinct().toList()) {
      Function<String, List<StoredRun>> runsOf =
          name ->
              runs.stream()
                  .filter(run -> run.demand().equals(demand) && run.controller().equals(name))
                  .toList();
      List<StoredRun> partners = reference.map(runsOf).orElse(List.of());
      names.stream()
          .map(runsOf)
          .filter(own -> !own.isEmpty())
          .forEach(own -> groups.add(new RunGroup(demand, own, partners)));
    }
    Report.Written report =
        folder.write(groups, reference.map(name -> Map.of("against", name)).orElse(Map.of()));
    return new StudyResult(groups, folder.isSet(), reference, keptRuns, report);
  }

  private StudyResult compare(
      ExperimentSpec spec,
      StudyFolder folder,
      List<RunSpec> planned,
      Function<Scenario, JobQueue> queues) {
    StudyRuns study = new StudyRuns(spec, planned, spec.listener()::note);
    List<StoredRun> external = study.complete("Comparing", queues);
    List<StoredRun> runs =
        Stream.concat(planned.stream().map(RunSpec::result), external.stream()).toList();
    StudyResult result = tabulate(folder, runs, against, study.keptCount());
    result.report().warnings().forEach(spec.listener()::warning);
    return result;
  }

  /** The reference may also be an outside policy whose runs the folder holds. */
  private void checkReference(ExperimentSpec spec, List<ControllerSpec> controllers) {
    List<String> names = controllers.stream().map(ControllerSpec::name).toList();
    if (against.isEmpty() || names.contains(against.get())) {
      return;
    }
    if (spec.overwrite()
        || StudyFolder.listedRuns(spec.out()).stream()
            .noneMatch(run -> run.isExternal() && run.controller().equals(against.get()))) {
      throw new BadInputException(
          "--against " + against.get(),
          "is not among the controllers. Add it, or choose from " + String.join(", ", names) + ".");
    }
  }

  private boolean isTrainedHere(ControllerSpec controller) {
    return training.isPresent() && controller.learns();
  }

  /** Training sees the historical demand, so that the others test how a policy transfers. */
  private List<TrainingPlan> trainings(ExperimentSpec spec, List<ControllerSpec> controllers) {
    if (training.isEmpty()) {
      return List.of();
    }
    int episodes = training.get().episodes();
    ExperimentSpec.checkRange("--train", episodes, 1, TrainingStudy.MAX_EPISODES);
    if (!spec.policies().isEmpty()) {
      throw new BadInputException("--policy", "cannot go with --train. Give one of them.");
    }
    ScenarioSet usual = spec.source().load(spec.overrides(), false);
    List<FaultPlan> none = Collections.nCopies(usual.scenarios().size(), FaultPlan.NONE);
    List<TrainingPlan> trainings = new ArrayList<>();
    for (ControllerSpec each : controllers.stream().filter(ControllerSpec::learns).toList()) {
      TrainingPlan plan =
          each.training(usual, training.get().plant(), spec.seedOrDefault(), episodes, none);
      plan.check();
      usual.scenarios().forEach(each::check);
      trainings.add(plan);
    }
    return trainings;
  }

  private static void train(ExperimentSpec spec, JobQueue queue, TrainingPlan asked) {
    Path folder = trainingFolder(spec, asked.controller());
    CheckpointEntries checkpoints = new CheckpointEntries(folder, spec.listener()::note);
    Optional<Checkpoint> last = spec.overwrite() ? Optional.empty() : checkpoints.latest();
    if (last.isPresent() && !last.get().isFromThisBuild()) {
      throw new BadInputException(
          folder.toString(),
          "holds a training from another build of Weft. Choose another --out, or add --overwrite.");
    }
    TrainingPlan plan =
        last.map(old -> checkpoints.resume(old, asked.roads(), asked::on)).orElse(asked);
    TrainingLoop.Start start =
        last.map(TrainingLoop.Start::from)
            .orElse(TrainingLoop.Start.anew(new WeightSource.FromScratch(), List.of()));
    TrainingLoop.run(queue, plan, checkpoints, start, plan.episodes());
    Report.write(folder);
  }

  private static Path trainingFolder(ExperimentSpec spec, String controller) {
    return spec.out().resolve(TRAINING).resolve(controller);
  }

  private List<RunSpec> plan(
      ExperimentSpec spec, List<ScenarioSet> byDemand, List<ControllerSpec> controllers) {
    ExperimentSpec.checkRange("--seeds", seeds, 1, ExperimentSpec.MAX_SEEDS);
    List<RunSpec> runs = new ArrayList<>();
    for (ScenarioSet roads : byDemand) {
      for (Scenario road : roads.scenarios()) {
        FaultPlan faults = spec.faultPlan(road);
        for (ControllerSpec controller : controllers) {
          Optional<StoredPolicy> policy =
              isTrainedHere(controller)
                  ? Optional.of(StoredPolicy.trainedIn(spec.out(), controller))
                  : spec.policies().choose(road, controller);
          runs.addAll(
              spec.runsOf(road, controller, policy, faults, seeds, parentOf(spec, roads, road)));
        }
      }
    }
    return runs;
  }

  private static Path parentOf(ExperimentSpec spec, ScenarioSet roads, Scenario road) {
    Path folder = roads.folderOf(road, spec.out());
    return spec.demands().stream().distinct().count() > 1
        ? folder.resolve("demand-" + RunSpec.demandOf(road))
        : folder;
  }
}
