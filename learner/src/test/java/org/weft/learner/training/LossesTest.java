package org.weft.learner.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.weft.agents.network.TeamPolicy;
import org.weft.agents.network.fused.Architecture;
import org.weft.model.scenario.Scenarios;

class LossesTest {
  private static final int STEPS = 200;
  private static final Architecture ACTOR = new Architecture.Perceptron(1, 8, 2);

  private final Random random = new Random(3);

  @Test
  void thePolicyLossPassesAFiniteDifferenceCheckOnBothSidesOfItsClip() {
    PpoLoss slice = new PpoLoss(ACTOR, STEPS, new float[0], new PpoLoss.Terms(0.2, 0.03, 0.1));
    for (int row = 0; row < STEPS; row++) {
      slice.outputs[2 * row] = (float) (0.2 * random.nextGaussian());
      slice.outputs[2 * row + 1] = (float) (0.1 * random.nextGaussian() - 1);
      slice.set(row, (float) (0.3 * random.nextGaussian()), -0.3f, random.nextGaussian());
    }
    checkSlopes(slice);
  }

  @Test
  void theValueLossPassesAFiniteDifferenceCheckOnBothSidesOfItsClip() {
    ValueLoss slice = new ValueLoss(new Architecture.Perceptron(1, 8, 1), STEPS, 0.5);
    for (int row = 0; row < STEPS; row++) {
      slice.outputs[row] = (float) random.nextGaussian();
      slice.set(row, random.nextGaussian(), random.nextGaussian());
    }
    checkSlopes(slice);
  }

  @Test
  void theDeterministicPolicyLossPassesAFiniteDifferenceCheck() {
    DeterministicPolicyLoss slice = new DeterministicPolicyLoss(ACTOR, STEPS, 0.1);
    for (int row = 0; row < STEPS; row++) {
      slice.outputs[2 * row] = (float) random.nextGaussian();
      slice.set(row, (float) random.nextGaussian(), row % 9 > 0);
    }
    checkSlopes(slice);
  }

  @Test
  void aGainBeyondTheClipCountsOnlyUpToIt() {
    PpoLoss slice = new PpoLoss(ACTOR, 1, new float[0], new PpoLoss.Terms(0.2, 0, 0));
    float logDensityAtMean = (float) (-0.5 * Math.log(2 * Math.PI));
    float halfAsLikely = logDensityAtMean - (float) Math.log(2);

    slice.set(0, 0, halfAsLikely, 3);
    assertThat(slice.differentiateStep(0)).isCloseTo(-1.2 * 3, within(1e-6));
    slice.set(0, 0, halfAsLikely, -3);
    assertThat(slice.differentiateStep(0)).isCloseTo(2 * 3, within(1e-6));
  }

  @Test
  void advantagesEqualTheSumOfEquation57() {
    double[] rewards = {1, 0, 2};
    double[] values = {0.5, 1, -1, 4};

    Advantages episode = Advantages.estimate(rollout(0), rewards, values, 0.9, 0.5);

    double[] errors = {1 + 0.9 - 0.5, -0.9 - 1, 2 + 3.6 + 1};
    double first = errors[0] + 0.45 * errors[1] + 0.45 * 0.45 * errors[2];
    assertThat(episode.advantages())
        .containsExactly(
            new double[] {first, errors[1] + 0.45 * errors[2], errors[2]}, within(1e-12));
    assertThat(episode.targets()[0]).isCloseTo(first + 0.5, within(1e-12));
  }

  @Test
  void anEpisodeIsComparedOnlyWithThoseThatMetTheSameTraffic() {
    List<Advantages> episodes = List.of(with(3, 10), with(4, 20), with(5, 60), with(6, 7));

    Advantages.subtractGroupBaseline(episodes, 3);

    assertThat(episodes).extracting(e -> e.advantages()[0]).containsExactly(-30., -15., 45., 7.);
  }

  private static void checkSlopes(SequenceLoss slice) {
    slice.differentiateLoss();
    float[] gradient = slice.outputGradient.clone();
    int perStep = slice.outputs.length / STEPS;
    for (int i = 0; i < gradient.length; i++) {
      float middle = slice.outputs[i];
      float above = middle + 2e-4f;
      float below = middle - 2e-4f;
      slice.outputs[i] = above;
      double rise = slice.differentiateStep(i / perStep);
      slice.outputs[i] = below;
      rise -= slice.differentiateStep(i / perStep);
      slice.outputs[i] = middle;
      assertThat((double) gradient[i]).isCloseTo(rise / (above - below), within(2e-3));
    }
  }

  private static Advantages with(int episode, double advantage) {
    return new Advantages(rollout(episode), new double[2], new double[1], new double[] {advantage});
  }

  private static RoadRollout rollout(int episode) {
    TeamPolicy policy =
        Learner.start(Scenarios.load("weave"), "mappo", Algorithm.MAPPO, 1, 1, Optional.empty())
            .policy();
    return new RoadRollout(0, RandomRollouts.rollout(policy, episode, 3));
  }
}
