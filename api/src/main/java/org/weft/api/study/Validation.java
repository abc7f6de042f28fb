package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.job.JobQueue;
import org.weft.learner.actor.Checkpoint;
import org.weft.learner.actor.CheckpointEntries;
import org.weft.learner.actor.TrainingLoop;
import org.weft.learner.actor.TrainingPlan;
import org.weft.learner.actor.TrainingRun;
import org.weft.learner.actor.ValidationHistory;
import org.weft.learner.training.ControlTiming;
import org.weft.learner.training.TrainingRecord;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.output.Plural;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.statistics.Estimate;
import org.weft.model.statistics.PairedRuns;
import org.weft.model.store.Digest;

/**
 * Evaluates a training's policy on other roads, at its start, after each round and at intervals of
 * PPO, and keeps the best.
 */
final class Validation {
  /** Above the seeds on which controllers are evaluated, and below those of training. */
  private static final long FIRST_SEED = 500_001;

  private final ScenarioSet roads;
  private final TrainingPlan training;
  private final ControllerSpec controller;
  private final TrainingRecord trainedFor;
  private final PlantKind plant;
  private final int seeds;
  private final int checks;
  private final String digest;
  private List<PairedRuns.Sample> uncontrolled = List.of();

  /**
   * A validation under the training's {@code training.validation} settings.
   *
   * @throws BadInputException if a road or a setting is wrong
   */
  Validation(ScenarioSet roads, TrainingPlan training) {
    this.roads = roads;
    this.training = training;
    controller = ControllerSpec.named("", training.controller());
    roads.refuseTestRoads();
    roads.scenarios().forEach(controller::check);
    trainedFor = TrainingRecord.finished(ControlTiming.allOf(training.roads().scenarios()));
    for (Scenario road : roads.scenarios()) {
      if (!trainedFor.timings().contains(ControlTiming.of(road))) {
        throw new BadInputException(
            "--validate",
            road.name()
                + " has another control.step or control.sample than the training. Give both the same.");
      }
    }
    Scenario first = training.roads().first();
    Settings settings = first.settings().block("training.validation");
    plant = settings.has("plant") ? settings.choice("plant", PlantKind.class) : training.plant();
    seeds = settings.integer("seeds", 1, 1000);
    checks = settings.integer("checks", 1, 10_000);
    digest =
        Digest.of(
            runs(ControllerSpec.named("", ControllerSpec.NONE), Optional.empty()).stream()
                .map(run -> run.trafficDigest() + run.seed())
                .collect(Collectors.joining()));
  }

  /** Equal for two validations with the same runs. */
  String digest() {
    return digest;
  }

  /** Trains to the last episode. */
  void train(JobQueue queue, CheckpointEntries checkpoints, TrainingLoop.Start start) {
    TrainingLoop.Start next =
        start
            .checkpoint()
            .filter(last -> !last.isFromThisBuild())
            .map(
                last ->
                    last.with(
                        last.validation().map(past -> evaluateAgain(queue, last.place(), past))))
            .map(TrainingLoop.Start::from)
            .orElse(start);
    TrainingRun.Evaluator evaluator =
        new TrainingRun.Evaluator() {
          @Override
          public int checks() {
            return checks;
          }

          @Override
          public Checkpoint evaluate(Checkpoint newest) {
            boolean hasScore =
                newest.validation().filter(past -> past.endsWith(newest)).isPresent();
            return hasScore ? newest : score(queue, checkpoints, newest);
          }
        };
    new TrainingRun(queue, training, checkpoints).run(next, Optional.of(evaluator));
  }

  private Checkpoint score(JobQueue queue, CheckpointEntries checkpoints, Checkpoint checkpoint) {
    int episodes = checkpoint.episodes();
    byte[] policy = checkpoint.snapshot().policy();
    Estimate change = changeUnder(queue, checkpoint.place(), policy);
    ValidationHistory history =
        ValidationHistory.after(
            checkpoint.validation(),
            digest,
            new ValidationHistory.Score(episodes, checkpoint.stage(), change),
            policy);
    queue
        .listener()
        .note(
            String.format(
                Locale.ROOT,
                "After %s (%s), time spent on %s changes by %+.1f%% against no control. The best is after %d (%s).",
                Plural.of(episodes, "episode"),
                checkpoint.stage(),
                roads.name(),
                change.mean(),
                history.best().episodes(),
                history.best().stage()));
    Checkpoint scored = checkpoint.with(Optional.of(history));
    checkpoints.store().put(training, scored, Map.of());
    return scored;
  }

  /** A score from another build cannot be compared with those to come. */
  private ValidationHistory evaluateAgain(JobQueue queue, String place, ValidationHistory past) {
    return past.withBestScore(digest, changeUnder(queue, place, past.bestPolicy()));
  }

  /** A policy's change in time spent against no control, in percent. */
  private Estimate changeUnder(JobQueue queue, String place, byte[] policy) {
    queue.listener().stage("Validating");
    if (uncontrolled.isEmpty()) {
      uncontrolled =
          timeSpent(queue, ControllerSpec.named("", ControllerSpec.NONE), Optional.empty());
    }
    StoredPolicy stored = new StoredPolicy(place, policy, "the new policy", trainedFor);
    List<PairedRuns.Sample> controlled = timeSpent(queue, controller, Optional.of(stored));
    return new PairedRuns(StoredRun.TIME_SPENT, controlled, uncontrolled)
        .changePercent(roads.scenarios().size() > 1);
  }

  /** In the order of the runs, so that sums do not depend on which worker was first. */
  private List<PairedRuns.Sample> timeSpent(
      JobQueue queue, ControllerSpec who, Optional<StoredPolicy> policy) {
    List<RunSpec> runs = runs(who, policy);
    runs.forEach(RunSpec::check);
    List<PairedRuns.Sample> samples = new ArrayList<>();
    queue.runAll(
        runs,
        run -> run.toJob(queue.hosts(), 0),
        (run, outcome) ->
            samples.add(
                new PairedRuns.Sample(
                    run.scenario().name(),
                    Long.toString(run.seed()),
                    outcome.summary().totalTimeSpentVehH())));
    samples.sort(
        Comparator.comparing(PairedRuns.Sample::road).thenComparing(PairedRuns.Sample::seed));
    return samples;
  }

  private List<RunSpec> runs(ControllerSpec who, Optional<StoredPolicy> policy) {
    List<RunSpec> runs = new ArrayList<>();
    for (Scenario road : roads.scenarios()) {
      for (long seed = FIRST_SEED; seed < FIRST_SEED + seeds; seed++) {
        runs.add(new RunSpec(road, who, policy, plant, seed, List.of(), Path.of("")));
      }
    }
    return runs;
  }
}
