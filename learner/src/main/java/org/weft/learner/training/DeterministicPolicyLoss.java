package org.weft.learner.training;

import java.util.Arrays;
import org.weft.agents.network.Gaussian;
import org.weft.agents.network.fused.Architecture;

/** One agent's replayed observations, under the deterministic policy gradient. */
final class DeterministicPolicyLoss extends SequenceLoss {
  private final double saturationWeight;
  private final float[] valueSlopes;
  private final boolean[] present;

  DeterministicPolicyLoss(Architecture architecture, int steps, double saturationWeight) {
    super(architecture, steps, new float[0]);
    this.saturationWeight = saturationWeight;
    valueSlopes = new float[steps];
    present = new boolean[steps];
  }

  /** The action that the last evaluation chose. */
  float action(int row) {
    return (float) StrictMath.tanh(outputs[row * Gaussian.OUTPUTS]);
  }

  /** Leaves every row out of the loss, until it is set. */
  void clear() {
    Arrays.fill(present, false);
  }

  /** Sets how fast the critic's value rises with the action, and whether the agent took part. */
  void set(int row, float slope, boolean isPresent) {
    present[row] = isPresent;
    valueSlopes[row] = slope;
  }

  @Override
  double differentiateStep(int row) {
    if (!present[row]) {
      outputGradient[row * Gaussian.OUTPUTS] = 0;
      return 0;
    }
    double output = outputs[row * Gaussian.OUTPUTS];
    double action = action(row);
    outputGradient[row * Gaussian.OUTPUTS] =
        (float) (-valueSlopes[row] * (1 - action * action) + 2 * saturationWeight * output);
    return -valueSlopes[row] * action + saturationWeight * output * output;
  }
}
