package org.weft.environment.traffic;

/**
 * What stretches of lane add up during a sample, for {@link EdieReadings}. Only the thirds of a
 * watched segment have the last two.
 *
 * @param vehicleS time spent
 * @param vehicleM distance travelled
 * @param speedingS time spent above the limit
 * @param topSpeedMs the highest speed seen
 */
public record EdieTotals(
    double[] vehicleS, double[] vehicleM, double[] speedingS, double[] topSpeedMs) {
  /** Totals for so many stretches, before any vehicle. */
  public static EdieTotals zero(int size) {
    return new EdieTotals(new double[size], new double[size], new double[size], new double[size]);
  }

  /** Adds one second of a vehicle in a cell. */
  public void add(int i, double speedMs) {
    vehicleS[i]++;
    vehicleM[i] += speedMs;
  }

  /** Adds one second of a vehicle on a watched lane, along which it has come 0 to 3 thirds. */
  public void addToThird(int lane, double thirdsAlong, double speedMs, boolean speeding) {
    int i = 3 * lane + Math.min(2, (int) thirdsAlong);
    add(i, speedMs);
    topSpeedMs[i] = Math.max(topSpeedMs[i], speedMs);
    speedingS[i] += speeding ? 1 : 0;
  }
}
