package org.weft.model.loop;

import java.util.Arrays;

/**
 * What every loop reported for one sample. Arrays follow {@link Loops#all}, and must not be
 * changed. NaN stands for a value that did not come.
 *
 * @param timeS when the sample ended, from midnight
 * @param durationS how long it lasted
 * @param count the vehicles that passed
 * @param occupancy the percentage of the time for which a vehicle covered the loop
 * @param speed their time-mean km/h; NaN at a single loop, and if none passed
 */
public record LoopSample(
    int timeS, int durationS, double[] count, double[] occupancy, double[] speed) {
  /** A sample in which none of so many loops has reported. Its maker may fill in its arrays. */
  public static LoopSample blank(int timeS, int durationS, int loops) {
    double[] missing = new double[loops];
    Arrays.fill(missing, Double.NaN);
    return new LoopSample(timeS, durationS, missing, missing.clone(), missing.clone());
  }

  /** Whole vehicles and two decimals, so that a table holds exactly what the controllers got. */
  public LoopSample rounded() {
    return new LoopSample(
        timeS, durationS, round(count, 1), round(occupancy, 100), round(speed, 100));
  }

  private static double[] round(double[] values, double perUnit) {
    double[] rounded = new double[values.length];
    Arrays.setAll(rounded, i -> Math.rint(values[i] * perUnit) / perUnit);
    return rounded;
  }
}
