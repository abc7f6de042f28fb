package org.weft.api.study;

import com.typesafe.config.Config;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.weft.cluster.Role;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.job.JobQueue;
import org.weft.environment.results.SummaryFile;
import org.weft.learner.actor.Checkpoint;
import org.weft.learner.actor.CheckpointEntries;
import org.weft.learner.actor.GivenTraces;
import org.weft.learner.actor.TrainingLoop;
import org.weft.learner.actor.TrainingPlan;
import org.weft.learner.actor.TrainingRun;
import org.weft.learner.actor.ValidationHistory;
import org.weft.learner.training.WeightSource;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.store.LockedFolder;
import org.weft.reports.page.Report;

/**
 * The training of one controller, new or resumed.
 *
 * @param controllerName a controller that learns
 * @param episodes how many episodes it has in all; by default what a resumed training had
 * @param validation the roads on which its checkpoints are evaluated
 * @param traces the folders or files of traces that its models also learn from
 */
public record TrainingStudy(
    String controllerName,
    OptionalInt episodes,
    Optional<ScenarioSource> validation,
    List<Path> traces) {

  /** The most episodes of one training. */
  public static final int MAX_EPISODES = 100_000_000;

  private static final List<String> OUTPUTS =
      Stream.concat(CheckpointEntries.OUTPUTS.stream(), Stream.of(Report.FILE)).toList();

  /**
   * A finished training.
   *
   * @param episodes how many episodes it has had in all
   * @param policy its policy file
   * @param report its report
   */
  public record Result(int episodes, Path policy, Report.Written report) {}

  /**
   * The settings in a recipe's file, or in that of the shipped policy with this name.
   *
   * @throws BadInputException if there is none, or it cannot be read
   */
  public static Config recipeIn(Path file) {
    return HoconFile.parse(
        Stream.concat(
                Stream.of(file),
                ShippedPolicies.named(file).map(at -> at.resolve("recipe.conf")).stream())
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--recipe " + file, "is no file. Give a file of settings, or general.")));
  }

  /**
   * Trains to the last episode.
   *
   * @throws BadInputException if the input is wrong, or differs from the resumed training's
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public Result run(ExperimentSpec spec) {
    CheckpointEntries checkpoints = new CheckpointEntries(spec.out(), spec.listener()::note);
    boolean resumes = spec.resume() && !checkpoints.isEmpty();
    ScenarioSet roads = spec.roads(resumes);
    ControllerSpec controller = ControllerSpec.named("--controller", controllerName);
    if (!controller.learns()) {
      throw new BadInputException(
          "--controller " + controllerName,
          "does not learn. Train stmappo, mappo or maddpg, or one of them after mpc-.");
    }

    TrainingPlan asked = plan(spec, roads, controller, Optional.empty());
    asked.check();
    roads.scenarios().forEach(controller::check);
    spec.policies().checkUsedBy(List.of(controller));
    Optional<StoredPolicy> policy = spec.policies().given(controller);
    spec.execution().check();
    GivenTraces given = GivenTraces.in(traces, roads.first().timing());
    return resumes
        ? resume(spec, checkpoints, roads, controller, given)
        : begin(spec, checkpoints, asked.from(policy.map(StoredPolicy::file), given), policy);
  }

  private Result begin(
      ExperimentSpec spec,
      CheckpointEntries checkpoints,
      TrainingPlan plan,
      Optional<StoredPolicy> policy) {
    Optional<ScenarioSet> others = validation.map(source -> source.load(spec.overrides(), false));
    Optional<Validation> evaluation = others.map(roads -> new Validation(roads, plan));
    checkFolder(spec);
    List<String> warnings = new ArrayList<>();
    List<Path> inputs = new ArrayList<>(spec.inputs(plan.roads(), policy.stream().toList()));
    inputs.addAll(plan.traces().files());
    WeightSource weights = new WeightSource.FromScratch();
    if (policy.isPresent()) {
      PolicyCheck check = new PolicyCheck(policy.get(), plan.roads().first());
      check.requireNoContraryFlag();
      warnings.addAll(check.startWarnings());
      weights = new WeightSource.FromPolicy(policy.get().place(), policy.get().content());
    }
    if (others.isPresent()) {
      others.get().scenarios().forEach(road -> warnings.addAll(road.warnings()));
      inputs.addAll(others.get().files());
    }
    warnings.forEach(spec.listener()::warning);
    try (LockedFolder unused =
        LockedFolder.open(spec.out(), spec.overwrite() || spec.resume(), OUTPUTS, inputs)) {
      if (spec.resume()) {
        startAgainOrRefuse(spec);
      }
      return train(spec, checkpoints, plan, TrainingLoop.Start.anew(weights, warnings), evaluation);
    }
  }

  /** Resuming writes no scenario and reads no policy, so both may come from the folder itself. */
  private Result resume(
      ExperimentSpec spec,
      CheckpointEntries checkpoints,
      ScenarioSet given,
      ControllerSpec controller,
      GivenTraces givenTraces) {
    try (LockedFolder unused = LockedFolder.resume(spec.out(), OUTPUTS, List.of())) {
      Checkpoint last = checkpoints.latest().orElseThrow();
      TrainingPlan plan =
          checkpoints.resume(
              last,
              given,
              roads -> plan(spec, roads, controller, Optional.of(last)).with(givenTraces));
      Optional<String> earlier = last.validation().map(ValidationHistory::digest);
      Optional<Validation> evaluation =
          validation.map(
              source -> new Validation(source.load(spec.overrides(), earlier.isPresent()), plan));
      // Another build has other defaults, and so another digest. Its best policy is evaluated
      // again.
      boolean evaluatesAgain = evaluation.isPresent() && !last.isFromThisBuild();
      // Scores on other roads could not be compared, so the best policy might be lost.
      if (earlier.isPresent()
          && !evaluatesAgain
          && !earlier.equals(evaluation.map(Validation::digest))) {
        throw CheckpointEntries.trainedWithAnother(spec.out(), "--validate");
      }
      return train(spec, checkpoints, plan, TrainingLoop.Start.from(last), evaluation);
    }
  }

  private static Result train(
      ExperimentSpec spec,
      CheckpointEntries checkpoints,
      TrainingPlan plan,
      TrainingLoop.Start start,
      Optional<Validation> evaluation) {
    try (JobQueue queue = spec.openActorQueue(plan.roads().first(), Role.LEARNER)) {
      if (evaluation.isPresent()) {
        evaluation.get().train(queue, checkpoints, start);
      } else {
        new TrainingRun(queue, plan, checkpoints).run(start, Optional.empty());
      }
    }
    Report.Written report = Report.writeWithAnswers(spec.out());
    report.warnings().forEach(spec.listener()::warning);
    return new Result(plan.plannedEpisodes(), spec.out().resolve(StoredPolicy.FILE), report);
  }

  private static void checkFolder(ExperimentSpec spec) {
    if (spec.resume() && !Files.isDirectory(spec.out())) {
      throw new BadInputException(
          "--out " + spec.out(),
          "holds no training to resume. Check the folder, or drop --resume.");
    }
    if (!spec.resume() && !spec.overwrite() && LockedFolder.holdsFiles(spec.out())) {
      throw new BadInputException(
          "--out " + spec.out(),
          "is not empty. Add --resume to go on with it, --overwrite to start again, or choose another folder.");
    }
  }

  /** A training that was killed before its first checkpoint has nothing to lose. */
  private static void startAgainOrRefuse(ExperimentSpec spec) {
    if (Files.exists(spec.out().resolve(SummaryFile.NAME))) {
      throw new BadInputException(
          "--out " + spec.out(),
          "holds results but no checkpoint. Choose another folder, and drop --resume.");
    }
    spec.listener().note("There is no checkpoint yet, so training starts from its beginning.");
  }

  /** A flag that is left out when resuming keeps its value. */
  private TrainingPlan plan(
      ExperimentSpec spec,
      ScenarioSet roads,
      ControllerSpec controller,
      Optional<Checkpoint> last) {
    int usual = roads.first().settings().integer("training.episodes", 1, MAX_EPISODES);
    int total = episodes.orElse(last.map(old -> Math.max(1, old.plannedEpisodes())).orElse(usual));
    ExperimentSpec.checkRange("--episodes", total, 1, MAX_EPISODES);
    return controller.training(
        roads,
        spec.plant().or(() -> last.map(Checkpoint::plant)).orElse(spec.plantOrDefault()),
        spec.seed().orElse(last.map(Checkpoint::seed).orElse(spec.seedOrDefault())),
        total,
        roads.scenarios().stream().map(spec::faultPlan).toList());
  }
}
