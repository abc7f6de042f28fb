package org.weft.agents.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.Weights;

class PolicyNetworkTest {
  private static final int INPUTS = InputSet.PAPER.size();
  private static final ActorShape SHAPE = new ActorShape(InputSet.PAPER, true, 16, 32, 8);

  @Test
  void stepByStepItGivesTheSameBitsAsTrainingDoesOnTheWholeSequence() {
    int steps = 11;
    AgentPolicy policy = policy(0);
    Random random = new Random(2);
    float[] observations = new float[steps * INPUTS];
    for (int i = 0; i < observations.length; i++) {
      observations[i] = random.nextFloat();
    }
    Architecture architecture = SHAPE.architecture();
    float[] outputs = new float[steps * Gaussian.OUTPUTS];
    architecture
        .newNetwork(steps)
        .forward(
            new Weights(architecture.layout(), policy.weights()),
            observations,
            steps,
            new float[architecture.memory()],
            outputs);

    PolicyNetwork network = new PolicyNetwork(policy);
    for (int t = 0; t < steps; t++) {
      float[] seen = Arrays.copyOfRange(observations, t * INPUTS, (t + 1) * INPUTS);
      assertThat(network.act(seen, 0).value()).isEqualTo(outputs[t * Gaussian.OUTPUTS]);
    }
  }

  @Test
  void theLogProbabilityIsThatOfTheNormalDraw() {
    for (AgentPolicy policy : new AgentPolicy[] {policy(0), policy(0.2)}) {
      Action calm = new PolicyNetwork(policy).act(new float[INPUTS], 0);
      Action bold = new PolicyNetwork(policy).act(new float[INPUTS], 1.5);

      double deviation = (bold.value() - calm.value()) / 1.5;
      double density = Math.exp(-1.5 * 1.5 / 2) / (deviation * Math.sqrt(2 * Math.PI));
      assertThat((double) bold.logProbability()).isCloseTo(Math.log(density), within(1e-5));
    }
  }

  @Test
  void aBrokenReadingDoesNotPoisonTheMemory() {
    PolicyNetwork network = new PolicyNetwork(policy(0));
    float[] broken = new float[INPUTS];
    broken[0] = Float.NaN;
    broken[1] = Float.POSITIVE_INFINITY;

    assertThat(network.act(broken, 0).value()).isFinite();
    assertThat(network.act(new float[INPUTS], 0).value()).isFinite();
  }

  private static AgentPolicy policy(double fixedDeviation) {
    float[] ones = new float[INPUTS];
    Arrays.fill(ones, 1);
    float[] weights = SHAPE.architecture().layout().initialValues(new Random(1));
    return new AgentPolicy(
        SHAPE,
        weights,
        new InputScaling(new float[INPUTS], ones),
        fixedDeviation,
        new ResidualForm(10, 0.2, ResidualForm.Reference.PAPER));
  }
}
