package org.weft.learner.training;

import org.weft.agents.network.Gaussian;
import org.weft.agents.network.fused.Architecture;
import org.weft.model.guard.CommandRange;

/** Successive decisions of one agent, under the squared distance from a demonstration's. */
final class ImitationLoss extends SequenceLoss {
  /** The deviation only matters to PPO, which explores with it. */
  private static final double DEVIATION_WEIGHT = 0.01;

  private final Target[] targets;
  private final double logDeviation;

  /** The wanted action, and the actions between which the command is legal. */
  record Target(double action, double lowest, double highest) {}

  ImitationLoss(Architecture architecture, int steps, float[] memory, double logDeviation) {
    super(architecture, steps, memory);
    this.logDeviation = logDeviation;
    targets = new Target[steps];
  }

  void set(int row, Target target) {
    targets[row] = target;
  }

  /** The sum of the squared errors that would reach the road. */
  double legalErrorSum() {
    double sum = 0;
    for (int row = 0; row < steps; row++) {
      Target target = targets[row];
      CommandRange legal = new CommandRange(target.lowest(), target.highest());
      double error = legal.clip(outputs[row * Gaussian.OUTPUTS]) - legal.clip(target.action());
      sum += error * error;
    }
    return sum;
  }

  @Override
  double differentiateStep(int row) {
    int at = row * Gaussian.OUTPUTS;
    Target target = targets[row];
    double error = outputs[at] - target.action();
    if (error > 0 ? target.action() >= target.highest() : target.action() <= target.lowest()) {
      error = 0;
    }
    double deviationError = outputs[at + 1] - logDeviation;
    outputGradient[at] = (float) (2 * error);
    outputGradient[at + 1] = (float) (2 * DEVIATION_WEIGHT * deviationError);
    return error * error + DEVIATION_WEIGHT * deviationError * deviationError;
  }
}
