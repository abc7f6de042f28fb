package org.weft.environment.traffic;

import java.util.Arrays;
import org.weft.model.control.Thirds;

/**
 * What stretches of lane add up during a sample, from which Edie's definitions give density, speed
 * and flow. Only the thirds of a watched segment have the last two.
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

  /** Adds one second of a vehicle, which is a share of the way along a watched lane. */
  public void addToThird(int lane, double share, double speedMs, boolean speeding) {
    int i = Thirds.index(lane, Math.min(2, (int) (3 * share)));
    vehicleS[i]++;
    vehicleM[i] += speedMs;
    topSpeedMs[i] = Math.max(topSpeedMs[i], speedMs);
    speedingS[i] += speeding ? 1 : 0;
  }

  /** Writes one stretch's readings. An empty one keeps those that the arrays have. */
  public void convert(
      int i, double lengthM, int durationS, double[] density, double[] speed, double[] flow) {
    if (vehicleS[i] > 0) {
      density[i] = 1000 * vehicleS[i] / (lengthM * durationS);
      speed[i] = 3.6 * vehicleM[i] / vehicleS[i];
      flow[i] = density[i] * speed[i];
    }
  }

  /** The readings of a watched segment with this length and limit. */
  public Thirds thirds(double lengthM, double limitKmh, int durationS) {
    int size = vehicleS.length;
    double[] limit = new double[size];
    Arrays.fill(limit, limitKmh);
    Thirds thirds =
        new Thirds(new double[size], limit, new double[size], limit.clone(), new double[size]);
    for (int i = 0; i < size; i++) {
      convert(i, lengthM / 3, durationS, thirds.density(), thirds.speed(), thirds.flow());
      if (vehicleS[i] > 0) {
        thirds.maxSpeed()[i] = 3.6 * topSpeedMs[i];
        thirds.speeding()[i] = speedingS[i] / durationS;
      }
    }
    return thirds;
  }
}
