package org.weft.roads.risk.logit;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.random.HaltonSequenceGenerator;

/**
 * The standard normal draws of Eq. 26. Each observation takes a block of the Halton sequence and
 * its mirror image, which keeps the simulated likelihood smooth where a spread reaches zero.
 */
final class HaltonDraws {
  /** N_C: draws for each observation. */
  static final int COUNT = 500;

  private static final int BLOCKS = 128;
  private static final double[][] UPPER_HALVES = draw();

  private HaltonDraws() {}

  /** The positive half of an observation's draws. Do not change it. */
  static double[] upperHalf(int observation) {
    return UPPER_HALVES[observation % BLOCKS];
  }

  private static double[][] draw() {
    HaltonSequenceGenerator sequence = new HaltonSequenceGenerator(1);
    NormalDistribution normal = new NormalDistribution();
    double[][] draws = new double[BLOCKS][COUNT / 2];
    for (double[] block : draws) {
      for (int d = 0; d < block.length; d++) {
        block[d] = normal.inverseCumulativeProbability(0.5 + sequence.nextVector()[0] / 2);
      }
    }
    return draws;
  }
}
