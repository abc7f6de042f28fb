package org.weft.roads.risk.trajectory;

import org.weft.model.road.Segment;

/**
 * A weaving segment whose traffic was recorded.
 *
 * @param id its name
 * @param lanes how many lanes it has, those of the ramps included
 * @param rampLanes how many outer lanes lead from the on-ramp or to the off-ramp
 * @param lengthM its length
 * @param speedLimitKmh above this a vehicle is speeding
 */
public record WeaveGeometry(
    String id, int lanes, int rampLanes, double lengthM, double speedLimitKmh) {
  /** Vehicles this far beyond either end can still be a manoeuvre's leader or follower. */
  private static final double MARGIN_M = 150;

  /** A scenario's segment. */
  public static WeaveGeometry of(Segment segment, int rampLanes) {
    return new WeaveGeometry(
        segment.id(), segment.lanes(), rampLanes, segment.lengthM(), segment.speedLimitKmh());
  }

  boolean holds(double positionM) {
    return positionM >= 0 && positionM < lengthM;
  }

  boolean isNear(double positionM) {
    return positionM >= -MARGIN_M && positionM < lengthM + MARGIN_M;
  }
}
