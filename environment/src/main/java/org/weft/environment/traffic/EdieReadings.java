package org.weft.environment.traffic;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.weft.model.control.Thirds;

/**
 * Density, speed and flow by Edie's definitions.
 *
 * @param totals what the stretches of lane added up
 * @param durationS over how long
 */
public record EdieReadings(EdieTotals totals, double durationS) {
  /** Writes one stretch's readings. An empty one keeps those that the arrays have. */
  public void convert(int i, double lengthM, double[] density, double[] speed, double[] flow) {
    convert(i, densityOver(lengthM), density, speed, flow);
  }

  /** The readings of a watched segment with this length and limit. */
  public Thirds thirds(double lengthM, double limitKmh) {
    return thirds(densityOver(lengthM / 3), limitKmh);
  }

  /** The same, given the veh/km of a third as a function of the time spent in it. */
  public Thirds thirds(DoubleUnaryOperator densityOf, double limitKmh) {
    int size = totals.vehicleS().length;
    double[] limit = new double[size];
    Arrays.fill(limit, limitKmh);
    Thirds thirds =
        new Thirds(new double[size], limit, new double[size], limit.clone(), new double[size]);
    for (int i = 0; i < size; i++) {
      convert(i, densityOf, thirds.density(), thirds.speed(), thirds.flow());
      if (totals.vehicleS()[i] > 0) {
        thirds.maxSpeed()[i] = 3.6 * totals.topSpeedMs()[i];
        thirds.speeding()[i] = totals.speedingS()[i] / durationS;
      }
    }
    return thirds;
  }

  private DoubleUnaryOperator densityOver(double lengthM) {
    return vehicleS -> 1000 * vehicleS / (lengthM * durationS);
  }

  private void convert(
      int i, DoubleUnaryOperator densityOf, double[] density, double[] speed, double[] flow) {
    if (totals.vehicleS()[i] > 0) {
      density[i] = densityOf.applyAsDouble(totals.vehicleS()[i]);
      speed[i] = 3.6 * totals.vehicleM()[i] / totals.vehicleS()[i];
      flow[i] = density[i] * speed[i];
    }
  }
}
