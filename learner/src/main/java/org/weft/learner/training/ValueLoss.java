package org.weft.learner.training;

import org.weft.agents.network.fused.Architecture;

/** States under the critic's clipped squared error (Eq. 60). */
final class ValueLoss extends SequenceLoss {
  private final double clip;
  private final double[] oldValues;
  private final double[] targets;

  /** With an infinite clip, the loss is the plain squared error. */
  ValueLoss(Architecture architecture, int steps, double clip) {
    super(architecture, steps, new float[0]);
    this.clip = clip;
    oldValues = new double[steps];
    targets = new double[steps];
  }

  void set(int row, double oldValue, double target) {
    oldValues[row] = oldValue;
    targets[row] = target;
  }

  @Override
  double differentiateStep(int row) {
    double value = outputs[row];
    double clipped = Math.max(oldValues[row] - clip, Math.min(oldValues[row] + clip, value));
    double error = value - targets[row];
    double clippedError = clipped - targets[row];
    outputGradient[row] = Math.abs(error) >= Math.abs(clippedError) ? (float) (2 * error) : 0;
    return Math.max(error * error, clippedError * clippedError);
  }
}
