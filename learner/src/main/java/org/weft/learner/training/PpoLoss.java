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
  private final float[] anchors;
  private double entropySum;
  private int clipped;
  private double divergenceSum;

  /**
   * The loss's constants.
   *
   * @param clip ε
   * @param entropyWeight ζ
   * @param actionWeight the penalty on the mean's squared distance from its anchor. That is 0,
   *     which pulls idle agents to the baseline, unless {@link #anchorAtOutputs} moves it
   */
  record Terms(double clip, double entropyWeight, double actionWeight) {}

  PpoLoss(Architecture architecture, int steps, float[] memory, Terms terms) {
    super(architecture, steps, memory);
    this.terms = terms;
    actions = new float[steps];
    oldLogProbabilities = new float[steps];
    advantages = new double[steps];
    anchors = new float[steps];
  }

  void set(int row, float action, float oldLogProbability, double advantage) {
    actions[row] = action;
    oldLogProbabilities[row] = oldLogProbability;
    advantages[row] = advantage;
  }

  /** Takes the means of the network that was last evaluated on it as the anchors. */
  void anchorAtOutputs() {
    for (int row = 0; row < steps; row++) {
      anchors[row] = outputs[row * Gaussian.OUTPUTS];
    }
  }

  /** How many of its actions' probabilities have moved beyond the clip. */
  int clipped() {
    return clipped;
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
    clipped = 0;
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
    clipped += Math.abs(ratio - 1) > terms.clip() ? 1 : 0;
    double stray = mean - anchors[row];

    double gain = ratio * advantages[row];
    double clippedGain =
        Math.max(1 - terms.clip(), Math.min(1 + terms.clip(), ratio)) * advantages[row];
    double gradLogProbability = gain <= clippedGain ? -gain : 0;
    double gradMean = gradLogProbability * z * precision + 2 * terms.actionWeight() * stray;
    double gradLogStd = gradLogProbability * (z * z - 1) - terms.entropyWeight();
    // Beyond a bound of the deviation, only a gradient that leads back is followed.
    boolean leadsOutwards = (outputs[at + 1] - logDeviation) * gradLogStd < 0;
    outputGradient[at] = (float) gradMean;
    outputGradient[at + 1] = leadsOutwards ? 0 : (float) gradLogStd;

    return -Math.min(gain, clippedGain)
        - terms.entropyWeight() * entropy
        + terms.actionWeight() * stray * stray;
  }
}
