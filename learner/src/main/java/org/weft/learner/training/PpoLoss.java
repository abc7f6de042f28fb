package org.weft.learner.training;

import org.weft.agents.network.Gaussian;
import org.weft.agents.network.fused.Architecture;

/** Successive decisions of one agent, under PPO's clipped loss (Eqs. 58 and 59). */
final class PpoLoss extends SequenceLoss {
  /** Keeps the ratio finite for an action that the policy has long left behind. */
  private static final double MAX_LOG_RATIO = 10;

  private final Terms terms;
  private final float[] actions;
  private final float[] oldLogProbabilities;
  private final double[] advantages;
  private double entropySum;
  private double divergenceSum;

  /**
   * The loss's constants.
   *
   * @param clip ε
   * @param entropyWeight ζ
   * @param actionWeight the penalty on the squared mean, which pulls idle agents to the baseline
   */
  record Terms(double clip, double entropyWeight, double actionWeight) {}

  PpoLoss(Architecture architecture, int steps, float[] memory, Terms terms) {
    super(architecture, steps, memory);
    this.terms = terms;
    actions = new float[steps];
    oldLogProbabilities = new float[steps];
    advantages = new double[steps];
  }

  void set(int row, float action, float oldLogProbability, double advantage) {
    actions[row] = action;
    oldLogProbabilities[row] = oldLogProbability;
    advantages[row] = advantage;
  }

  double entropySum() {
    return entropySum;
  }

  /** An estimate of the KL divergence from the old policy, summed over the steps. */
  double divergenceSum() {
    return divergenceSum;
  }

  @Override
  protected void differentiateLoss() {
    entropySum = 0;
    divergenceSum = 0;
    super.differentiateLoss();
  }

  @Override
  double differentiateStep(int row) {
    int at = row * Gaussian.OUTPUTS;
    double mean = outputs[at];
    double logDeviation = Gaussian.logDeviation(outputs[at + 1]);
    double precision = StrictMath.exp(-logDeviation);
    double z = (actions[row] - mean) * precision;
    double logRatio =
        Math.min(MAX_LOG_RATIO, Gaussian.logDensity(z, logDeviation) - oldLogProbabilities[row]);
    double ratio = StrictMath.exp(logRatio);
    double entropy = Gaussian.entropy(logDeviation);
    entropySum += entropy;
    divergenceSum += ratio - 1 - logRatio;

    double gain = ratio * advantages[row];
    double clippedGain =
        Math.max(1 - terms.clip(), Math.min(1 + terms.clip(), ratio)) * advantages[row];
    double gradLogProbability = gain <= clippedGain ? -gain : 0;
    double gradMean = gradLogProbability * z * precision + 2 * terms.actionWeight() * mean;
    double gradLogStd = gradLogProbability * (z * z - 1) - terms.entropyWeight();
    // Beyond a bound of the deviation, only a gradient that leads back is followed.
    boolean leadsOutwards = (outputs[at + 1] - logDeviation) * gradLogStd < 0;
    outputGradient[at] = (float) gradMean;
    outputGradient[at + 1] = leadsOutwards ? 0 : (float) gradLogStd;

    return -Math.min(gain, clippedGain)
        - terms.entropyWeight() * entropy
        + terms.actionWeight() * mean * mean;
  }
}
