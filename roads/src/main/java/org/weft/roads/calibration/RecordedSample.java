package org.weft.roads.calibration;

import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.TrafficState;

/**
 * One interval of a recording. Arrays follow the corridor's numbering.
 *
 * @param commands the commands in force
 * @param boundary the traffic that a model is given
 * @param seen what a model must reproduce
 * @param end the state, without gaps, from which a prediction can start when the interval ends
 */
public record RecordedSample(
    double[] commands, Boundary boundary, Observation seen, TrafficState end) {
  /**
   * Means by cell. NaN marks what was not measured.
   *
   * @param density veh/km
   * @param flow veh/h
   */
  public record Observation(double[] density, double[] flow) {
    /** A flow whose speed is unknown has no density, and must not count toward a mean speed. */
    double flowWithSpeed(int cell) {
      return Double.isNaN(density[cell]) ? Double.NaN : flow[cell];
    }
  }
}
