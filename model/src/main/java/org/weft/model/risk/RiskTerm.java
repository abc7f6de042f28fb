package org.weft.model.risk;

/**
 * One explanatory variable of a risk equation.
 *
 * @param feature what it reads
 * @param mean the feature's mean in the fitted data, in its {@link Factor}'s unit
 * @param sd the feature's standard deviation there; positive
 * @param beta the coefficient's mean
 * @param betaSd the coefficient's standard deviation (Eq. 25); 0 for a fixed parameter
 * @param centred whether the mean is subtracted. An equation without an intercept only scales.
 */
public record RiskTerm(
    Feature feature, double mean, double sd, double beta, double betaSd, boolean centred) {
  /** How many standard deviations from its mean an input may lie. No data stands behind more. */
  public static final double LIMIT_SD = 3;

  /** A centred term, as the paper's are. */
  public RiskTerm(Feature feature, double mean, double sd, double beta, double betaSd) {
    this(feature, mean, sd, beta, betaSd, true);
  }

  /** A Z-score, held within {@link #LIMIT_SD}. */
  public static double held(double score) {
    return Math.max(-LIMIT_SD, Math.min(score, LIMIT_SD));
  }

  /**
   * Eq. 24 for a value in the {@link Factor}'s unit, held within {@link #LIMIT_SD}. NaN is held at
   * the mean.
   */
  public double standardised(double value) {
    double score = Double.isNaN(value) ? 0 : held((value - mean) / sd);
    return centred ? score : score + mean / sd;
  }

  /** Whether a value lies so far out that {@link #standardised} holds it. */
  public boolean isBeyond(double value) {
    return Math.abs(value - mean) > LIMIT_SD * sd;
  }
}
