package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.fused.ScheduledOptimiser;
import org.weft.agents.network.fused.Vectors;
import org.weft.agents.network.fused.Weights;
import org.weft.learner.fit.FitProblem;
import org.weft.learner.training.RunningMoments;

/**
 * Optimises a {@link Teacher} by gradient descent through dynamics models. Chance moves an
 * episode's time spent far more than a decision does, but the model holds chance fixed while a
 * decision varies.
 */
final class TeacherSearch implements FitProblem {
  /** Each shard sums its own gradient, so that the result does not depend on the threads. */
  private static final int SHARDS = 8;

  private static final int SCALING_EPISODES = 1000;
  private static final ScheduledOptimiser.Rates RATES =
      new ScheduledOptimiser.Rates(0.02, 0.02, 0.05);

  /** One episode in a hundred has over ten times the median gradient, and would set the step. */
  private static final double MAX_EPISODE_NORM = 0.6;

  private final List<RecordedEpisode> episodes;
  private final List<DynamicsModel> models;
  private final Teacher teacher;
  private final int batch;
  private final List<ModelRollout> shards;

  /**
   * A search from a teacher, whose weights it changes.
   *
   * @param models episodes take them in turn, so that the teacher cannot exploit one's errors
   * @param batch the episodes in one update
   */
  TeacherSearch(
      List<RecordedEpisode> episodes,
      List<DynamicsModel> models,
      Teacher teacher,
      Charges charges,
      int batch) {
    this.episodes = episodes;
    this.models = models;
    this.teacher = teacher;
    this.batch = batch;
    RecordedEpisode.Source source = RecordedEpisode.Source.bestOf(episodes);
    shards =
        Stream.generate(() -> new ModelRollout(teacher, source, charges)).limit(SHARDS).toList();
  }

  @Override
  public Weights weights() {
    return teacher.weights();
  }

  @Override
  public List<InputScaling> scalings() {
    return List.of(teacher.scaling());
  }

  @Override
  public ScheduledOptimiser.Rates rates() {
    return RATES;
  }

  @Override
  public float[] gradient(int update, Random random) {
    long[] seeds = random.longs(batch).toArray();
    float[] mean = new float[teacher.weights().values().length];
    onShards(shard -> gradientSum(shard, seeds))
        .forEach(sum -> Vectors.addScaled(1f / batch, sum, 0, mean, 0, mean.length));
    return mean;
  }

  /** The percentage by which it changes the cost against no control, as the models predict it. */
  @Override
  public double error() {
    long[] seeds = new SplittableRandom(0).longs(2L * batch).toArray();
    double sum = onShards(shard -> changeSum(shard, seeds)).stream().reduce(0.0, Double::sum);
    return 100 * StrictMath.expm1(sum / seeds.length);
  }

  private <T> List<T> onShards(IntFunction<T> work) {
    return IntStream.range(0, SHARDS).parallel().mapToObj(work).toList();
  }

  private float[] gradientSum(int shard, long[] seeds) {
    ModelRollout rollout = shards.get(shard);
    float[] sum = new float[rollout.gradient.length];
    for (int e = shard; e < seeds.length; e += SHARDS) {
      rollout.differentiate(episodeOf(seeds[e]), models.get(e % models.size()), seeds[e]);
      Vectors.addClipped(rollout.gradient, MAX_EPISODE_NORM, sum);
    }
    return sum;
  }

  private double changeSum(int shard, long[] seeds) {
    ModelRollout rollout = shards.get(shard);
    double sum = 0;
    for (int e = shard; e < seeds.length; e += SHARDS) {
      DynamicsModel model = models.get(e % models.size());
      sum += rollout.loss(episodeOf(seeds[e]), model, seeds[e], true).value;
      sum -= rollout.loss(episodeOf(seeds[e]), model, seeds[e], false).value;
    }
    return sum;
  }

  private RecordedEpisode episodeOf(long seed) {
    return episodes.get(Math.floorMod(seed, episodes.size()));
  }

  static InputScaling scalingOf(List<RecordedEpisode> episodes) {
    List<float[]> rows = new ArrayList<>();
    for (int e = 0; e < episodes.size(); e += 1 + episodes.size() / SCALING_EPISODES) {
      RecordedEpisode episode = episodes.get(e);
      List<TeacherInputs> views = TeacherInputs.ofServed(episode);
      for (int step = 0; step < episode.steps(); step++) {
        List<BottleneckState> states = episode.statesBefore(step);
        List<Scalar> applied = episode.commandsBefore(step);
        views.forEach(view -> rows.add(Standardised.valuesOf(view.next(states, applied))));
      }
    }
    return RunningMoments.scalingOf(rows);
  }
}
