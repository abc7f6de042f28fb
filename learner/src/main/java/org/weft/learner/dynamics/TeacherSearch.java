package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.fused.ScheduledOptimiser;
import org.weft.agents.network.fused.Vectors;
import org.weft.learner.training.RunningMoments;

/**
 * Optimises a {@link Teacher} by gradient descent through dynamics models. Chance moves an
 * episode's time spent far more than a decision does, but the model holds chance fixed while a
 * decision varies.
 */
final class TeacherSearch {
  /** Each shard sums its own gradient, so that the result does not depend on the threads. */
  private static final int SHARDS = 8;

  private static final int SCALING_EPISODES = 1000;
  private static final double LEARNING_RATE = 0.02;
  private static final double WEIGHT_DECAY = 0.02;
  private static final double MAX_GRADIENT_NORM = 0.05;

  /** One episode in a hundred has over ten times the median gradient, and would set the step. */
  private static final double MAX_EPISODE_NORM = 0.6;

  private TeacherSearch() {}

  /**
   * The teacher after the last update. It is optimised for SUMO if any episode ran there.
   *
   * @param models episodes take them in turn, so that the teacher cannot exploit one's errors
   */
  static Teacher run(
      List<RecordedEpisode> episodes,
      List<DynamicsModel> models,
      PolicySearchSettings settings,
      Random random,
      Runnable onUpdate) {
    Teacher teacher = Teacher.untrained(scalingOf(episodes), random);
    boolean onSumo = episodes.stream().anyMatch(episode -> episode.isSumo);
    List<ModelRollout> shards =
        Stream.generate(() -> new ModelRollout(teacher, onSumo, settings.overflowWeight()))
            .limit(SHARDS)
            .toList();
    int updates = settings.teacherUpdates();
    ScheduledOptimiser optimiser =
        new ScheduledOptimiser(
            teacher.weights(), updates, LEARNING_RATE, WEIGHT_DECAY, MAX_GRADIENT_NORM);
    for (int update = 0; update < updates; update++) {
      long[] seeds = random.longs(settings.teacherEpisodes()).toArray();
      List<float[]> sums =
          IntStream.range(0, SHARDS)
              .parallel()
              .mapToObj(shard -> sumOf(shard, shards.get(shard), seeds, episodes, models))
              .toList();
      float[] mean = new float[teacher.weights().values().length];
      sums.forEach(sum -> Vectors.addScaled(1f / seeds.length, sum, 0, mean, 0, mean.length));
      optimiser.step(mean);
      onUpdate.run();
    }
    return teacher;
  }

  /** The sum of the gradients of one shard's episodes. */
  private static float[] sumOf(
      int shard,
      ModelRollout rollout,
      long[] seeds,
      List<RecordedEpisode> episodes,
      List<DynamicsModel> models) {
    float[] sum = new float[rollout.gradient.length];
    for (int e = shard; e < seeds.length; e += SHARDS) {
      SplittableRandom draws = new SplittableRandom(seeds[e]);
      RecordedEpisode episode = episodes.get(draws.nextInt(episodes.size()));
      rollout.differentiate(episode, models.get(e % models.size()), draws);
      Vectors.addClipped(rollout.gradient, MAX_EPISODE_NORM, sum);
    }
    return sum;
  }

  static InputScaling scalingOf(List<RecordedEpisode> episodes) {
    List<float[]> rows = new ArrayList<>();
    for (int e = 0; e < episodes.size(); e += 1 + episodes.size() / SCALING_EPISODES) {
      RecordedEpisode episode = episodes.get(e);
      List<TeacherInputs> views = episode.bottlenecks.stream().map(TeacherInputs::new).toList();
      for (int step = 0; step < episode.steps(); step++) {
        List<BottleneckState> states = episode.statesBefore(step);
        List<Scalar> applied = episode.commandsBefore(step);
        views.forEach(view -> rows.add(Standardised.valuesOf(view.next(states, applied))));
      }
    }
    return RunningMoments.scalingOf(rows);
  }
}
