package org.weft.api;

import org.weft.model.control.Measurement;
import org.weft.model.road.Corridor;

/**
 * The mean traffic of one control step in each lane of each segment, as in {@code cells.csv}. The
 * arrays follow {@link Corridor#cell}, and must not be changed.
 *
 * @param density veh/km
 * @param speed space-mean km/h
 * @param flow veh/h
 */
public record Cells(double[] density, double[] speed, double[] flow) {
  /** The cells of a measurement. */
  public static Cells of(Measurement traffic) {
    return new Cells(traffic.density(), traffic.speed(), traffic.flow());
  }
}
