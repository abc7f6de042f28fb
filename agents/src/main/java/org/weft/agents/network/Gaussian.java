package org.weft.agents.network;

/** How an actor's two outputs describe the distribution of its action (Eq. 52). */
public final class Gaussian {
  /** An actor gives the mean, then the logarithm of the standard deviation. */
  public static final int OUTPUTS = 2;

  private static final double MIN_LOG_DEVIATION = -4;
  private static final double MAX_LOG_DEVIATION = 0.5;
  private static final double LOG_SQRT_2_PI = 0.5 * StrictMath.log(2 * Math.PI);

  private Gaussian() {}

  /** The second output, bounded so that the deviation is neither tiny nor huge. */
  public static double logDeviation(double output) {
    return Math.max(MIN_LOG_DEVIATION, Math.min(MAX_LOG_DEVIATION, output));
  }

  /** The log density of an action that lies {@code z} standard deviations from the mean. */
  public static double logDensity(double z, double logDeviation) {
    return -0.5 * z * z - logDeviation - LOG_SQRT_2_PI;
  }

  /** The differential entropy, in nats. */
  public static double entropy(double logDeviation) {
    return 0.5 + LOG_SQRT_2_PI + logDeviation;
  }
}
