package org.weft.learner.actor;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.job.JobQueue;
import org.weft.learner.dynamics.FitPlan;
import org.weft.learner.dynamics.FitSettings;
import org.weft.learner.fit.Fit;
import org.weft.learner.fit.FitState;
import org.weft.learner.training.LearnerSettings;
import org.weft.learner.training.PolicyFile;
import org.weft.learner.training.Recipe;
import org.weft.learner.training.TrainingStage;
import org.weft.learner.training.WeightSource;
import org.weft.model.scenario.Scenario;

/** Takes one training through the stages of its recipe, from wherever its checkpoint stands. */
public final class TrainingRun {
  private final JobQueue queue;
  private final TrainingPlan training;
  private final CheckpointEntries checkpoints;
  private final Recipe recipe;

  /** Evaluates a training's policies. The stops for it change nothing that is learnt. */
  public interface Evaluator {
    /** How many of PPO's checkpoints it evaluates. */
    int checks();

    /** The newest checkpoint with its score, which it has also stored. */
    Checkpoint evaluate(Checkpoint newest);
  }

  /** A run on a queue whose workers are actors. */
  public TrainingRun(JobQueue queue, TrainingPlan training, CheckpointEntries checkpoints) {
    this.queue = queue;
    this.training = training;
    this.checkpoints = checkpoints;
    recipe = training.recipe();
  }

  /**
   * Trains to the last episode.
   *
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public void run(TrainingLoop.Start start, Optional<Evaluator> evaluator) {
    UnaryOperator<Checkpoint> score =
        last -> evaluator.map(each -> each.evaluate(last)).orElse(last);
    TrainingLoop.Start next = start;
    if (start.checkpoint().map(Checkpoint::finishedRounds).orElse(0) < recipe.rounds().size()) {
      Checkpoint last = score.apply(trainUntil(0, start));
      while (last.finishedRounds() < recipe.rounds().size()) {
        last = score.apply(trainUntil(0, runRound(last)));
      }
      next = TrainingLoop.Start.from(last);
    }
    if (evaluator.isPresent()) {
      trainWithStops(next, evaluator.get());
    } else {
      trainUntil(training.rollouts(), next);
    }
  }

  private void trainWithStops(TrainingLoop.Start start, Evaluator evaluator) {
    int total = training.rollouts();
    int critic = recipe.criticEpisodes();
    int batch = LearnerSettings.of(training.roads().first()).episodesPerUpdate();
    int interval = Math.max(batch, roundUp((double) (total - critic) / evaluator.checks(), batch));
    TrainingLoop.Start next = start;
    int done = start.checkpoint().map(last -> last.snapshot().episodes()).orElse(0);
    if (done == 0) {
      next = TrainingLoop.Start.from(evaluator.evaluate(trainUntil(0, next)));
    }
    // The critic's stage changes no command. A checkpoint at a later stop may have been written
    // just before a crash, without its score.
    int stop = critic + Math.max(interval, roundUp(done - critic, interval));
    done = Math.max(done, critic);
    do {
      // A training that was extended counts its updates from its earlier end.
      done = Math.min(done + roundUp(Math.max(0, stop - done), batch), total);
      next = TrainingLoop.Start.from(evaluator.evaluate(trainUntil(done, next)));
      stop += interval;
    } while (done < total);
  }

  private Checkpoint trainUntil(int rollouts, TrainingLoop.Start start) {
    TrainingLoop.run(queue, training, checkpoints, start, rollouts);
    return checkpoints.latest().orElseThrow();
  }

  /** Runs the round after a checkpoint's, and returns the start of a learner with its policy. */
  private TrainingLoop.Start runRound(Checkpoint last) {
    int round = last.finishedRounds();
    TraceCollection collection = new TraceCollection(training, checkpoints);
    if (recipe.has(TrainingStage.COLLECT)) {
      announce(round, "Collecting");
      collection.run(queue, round, last);
    }
    PolicyFile policy = PolicyFile.read(last.place(), last.snapshot().policy());
    Map<TrainingStage, List<FitState>> fits = fit(round, last, policy.roles().size());
    List<FitState> actors = fits.getOrDefault(TrainingStage.DISTIL, List.of());
    return new TrainingLoop.Start(
        Optional.of(last.afterRound(collection.addRows(round, last), fits, policy.roles())),
        new WeightSource.FromPolicy(last.place(), policy.withActors(actors)),
        last.warnings());
  }

  private Map<TrainingStage, List<FitState>> fit(int round, Checkpoint last, int actors) {
    Scenario settings = training.roads().first();
    RoundFiles files = checkpoints.roundFiles();
    List<Path> traces = files.traces(recipe.collectedIn(round + 1));
    Map<TrainingStage, List<FitState>> fits = new EnumMap<>(TrainingStage.class);
    List<FitState> earlier = List.of();
    try (FitLoop loop = new FitLoop(queue, training, files, round, traces)) {
      for (FitStage stage : FitStage.values()) {
        if (recipe.has(stage.stage)) {
          announce(round, stage.title);
          long seed = Fit.random(training.seed(), 100L * round + fits.size()).nextLong();
          boolean hasCoordinator = !training.baseline().isEmpty();
          earlier =
              loop.run(
                  new FitPlan(
                      stage.stage,
                      settings.bundle(),
                      seed,
                      earlier,
                      last.snapshot().policy(),
                      hasCoordinator),
                  stage.parts(new FitSettings(settings).models(), actors));
          fits.put(stage.stage, earlier);
          double error =
              earlier.stream()
                  .mapToDouble(FitState::error)
                  .filter(Double::isFinite)
                  .average()
                  .orElse(Double.NaN);
          if (!Double.isNaN(error)) {
            queue.listener().note(stage.describe(error));
          }
        }
      }
    }
    return fits;
  }

  /** The stages that are fits, as the user hears of them. */
  private enum FitStage {
    MODELS(TrainingStage.DYNAMICS, "Fitting the dynamics models"),
    TEACHER(TrainingStage.TEACHER, "Optimising the teacher"),
    ACTORS(TrainingStage.DISTIL, "Distilling the teacher");

    private final TrainingStage stage;
    private final String title;

    FitStage(TrainingStage stage, String title) {
      this.stage = stage;
      this.title = title;
    }

    int parts(int models, int actors) {
      return switch (this) {
        case MODELS -> models;
        case TEACHER -> 1;
        case ACTORS -> actors;
      };
    }

    String describe(double error) {
      return switch (this) {
        case MODELS ->
            String.format(
                Locale.ROOT, "On held-out steps, the models miss by %.1f vehicles.", error);
        case TEACHER ->
            String.format(
                Locale.ROOT,
                "On the models, the teacher changes the cost by %+.1f%% against no control.",
                error);
        case ACTORS ->
            String.format(
                Locale.ROOT,
                "The agents differ from the teacher by %.2f of a step's largest change.",
                error);
      };
    }
  }

  private void announce(int round, String title) {
    int rounds = recipe.rounds().size();
    queue
        .listener()
        .stage(rounds == 1 ? title : title + ", round " + (round + 1) + " of " + rounds);
  }

  private static int roundUp(double value, int multiple) {
    return multiple * (int) Math.ceil(value / multiple);
  }
}
