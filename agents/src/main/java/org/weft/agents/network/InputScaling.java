package org.weft.agents.network;

/**
 * Standardises an agent's observation.
 *
 * @param mean by input
 * @param deviation by input, positive
 */
public record InputScaling(float[] mean, float[] deviation) {
  /** No scaled value lies further from zero. */
  public static final float BOUND = 5;

  /** Scales one observation. A reading that is not a number counts as the mean. */
  public void apply(float[] observations, int from, float[] scaled, int to) {
    for (int i = 0; i < mean.length; i++) {
      float z = (observations[from + i] - mean[i]) / deviation[i];
      scaled[to + i] = z > BOUND ? BOUND : z < -BOUND ? -BOUND : Float.isNaN(z) ? 0 : z;
    }
  }
}
