package org.weft.api.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.weft.cluster.Role;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.job.JobQueue;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.store.LockedFolder;
import org.weft.reports.page.Report;

/**
 * The training of one controller, new or resumed.
 *
 * @param controllerName a controller that learns
 * @param episodes how many episodes it has in all; by default what a resumed training had
 * @param validation the roads on which its checkpoints are judged
 */
public record Training(
    String controllerName, OptionalInt episodes, Optional<ScenarioSource> validation) {
  /** The episodes of a new training, unless the user gives a number. */
  public static final int DEFAULT_EPISODES = 200;

  /** The most episodes of one training. */
  public static final int MAX_EPISODES = 100_000_000;

  /**
   * A finished training.
   *
   * @param episodes how many episodes it has had in all
   * @param policy its policy file
   * @param report its report
   */
  public record Result(int episodes, Path policy, Report.Written report) {}

  /**
   * Trains to the last episode.
   *
   * @throws BadInputException if the input is wrong, or differs from the resumed training's
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public Result run(ExperimentSpec spec) {
    ScenarioSet given = spec.roads();
    ControllerSpec controller = ControllerSpec.named("--controller", controllerName);
    if (!controller.learns()) {
      throw new BadInputException(
          "--controller " + controllerName,
          "does not learn. Train stmappo, mappo or maddpg, or one of them after mpc-.");
    }
    TrainingSpec asked = describe(spec, given, controller, Optional.empty());
    asked.check();
    Optional<ScenarioSet> judgedOn = validation.map(source -> source.load(spec.overrides()));
    judgedOn.ifPresent(roads -> new Validation(roads, asked));
    spec.policies().checkUsedBy(List.of(controller));
    Optional<StoredPolicy> start = spec.policies().given(controller);
    spec.execution().check();
    TrainingFolder folder = new TrainingFolder(spec.out());
    checkFolder(spec);
    boolean resumes = spec.resume() && folder.hasCheckpoint();
    // Resuming writes no scenario and reads no policy, so both may come from the folder itself.
    List<Path> inputs = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    if (!resumes) {
      start
          .map(policy -> new PolicyCheck(policy, given.first()))
          .ifPresent(
              check -> {
                check.requireNoContraryFlag();
                warnings.addAll(check.startWarnings());
              });
      judgedOn.ifPresent(
          roads -> roads.scenarios().forEach(road -> warnings.addAll(road.warnings())));
      warnings.forEach(spec.listener()::warning);
      inputs.addAll(spec.inputs(given, start.stream().toList()));
      judgedOn.ifPresent(roads -> inputs.addAll(validation.orElseThrow().filesOf(roads)));
    }
    try (LockedFolder unused =
        resumes
            ? LockedFolder.resume(spec.out(), TrainingFolder.OUTPUTS, inputs)
            : LockedFolder.open(
                spec.out(), spec.overwrite() || spec.resume(), TrainingFolder.OUTPUTS, inputs)) {
      Optional<Checkpoint> last = spec.resume() ? folder.latest() : Optional.empty();
      ScenarioSet roads =
          last.map(old -> ResumedRoads.of(spec.out(), old, given, spec.listener()::note))
              .orElse(given);
      TrainingSpec training = describe(spec, roads, controller, last);
      last.ifPresent(checkpoint -> folder.checkContinues(checkpoint, training));
      Optional<Validation> judge = judgedOn.map(others -> new Validation(others, training));
      checkSameValidation(spec, last, judge);
      if (spec.resume() && last.isEmpty()) {
        startAgainOrRefuse(spec);
      }
      try (JobQueue queue = spec.openActorQueue(roads.first(), Role.LEARNER)) {
        TrainingLoop.Start from = new TrainingLoop.Start(last, start, warnings);
        if (judge.isPresent()) {
          judge.get().train(queue, folder, from);
        } else {
          TrainingLoop.run(queue, training, folder, from, training.episodes());
        }
      }
      Report.Written report = Report.writeWithAnswers(spec.out());
      report.warnings().forEach(spec.listener()::warning);
      return new Result(training.episodes(), spec.out().resolve(StoredPolicy.FILE), report);
    }
  }

  /** Scores on other roads could not be compared, so the best policy might be lost. */
  private static void checkSameValidation(
      ExperimentSpec spec, Optional<Checkpoint> last, Optional<Validation> validation) {
    Optional<String> earlier = last.flatMap(Checkpoint::validation).map(ValidationHistory::digest);
    // Another build has other defaults, and so another digest. Its best policy is judged again.
    boolean judgedAgain =
        validation.isPresent() && !last.map(Checkpoint::isFromThisBuild).orElse(true);
    if (earlier.isPresent()
        && !judgedAgain
        && !earlier.equals(validation.map(Validation::digest))) {
      throw TrainingFolder.trainedWithAnother(spec.out(), "--validate");
    }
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
  private TrainingSpec describe(
      ExperimentSpec spec,
      ScenarioSet roads,
      ControllerSpec controller,
      Optional<Checkpoint> last) {
    int total = episodes.orElse(last.map(Checkpoint::plannedEpisodes).orElse(DEFAULT_EPISODES));
    ExperimentSpec.checkRange("--episodes", total, 1, MAX_EPISODES);
    return new TrainingSpec(
        roads,
        controller,
        spec.plant().or(() -> last.map(Checkpoint::plant)).orElse(spec.plantOrDefault()),
        spec.seed().orElse(last.map(Checkpoint::seed).orElse(spec.seedOrDefault())),
        total,
        roads.scenarios().stream().map(spec::faultPlan).toList());
  }
}
