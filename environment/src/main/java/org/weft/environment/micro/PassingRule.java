package org.weft.environment.micro;

/** Outside congestion, drivers do not pass a vehicle that is in the lane inside theirs. */
final class PassingRule {
  /** At lower speeds or limits, passing on the outside is allowed. */
  private static final double CONGESTED_SPEED = 60.05 / 3.6;

  /** How many seconds ahead a driver foresees having to brake for the inner lane. */
  private static final double FORESIGHT_S = 8;

  private PassingRule() {}

  static boolean bindsOn(Vehicle vehicle) {
    return vehicle.speed >= CONGESTED_SPEED && vehicle.section.postedLimit() >= CONGESTED_SPEED;
  }

  /**
   * Keeps a driver behind a slower one in the inner lane, which is also a reason to move there.
   * Returns the speed that this allows.
   */
  static double holdBack(Vehicle vehicle, LaneSection inner, Vehicle leader) {
    double desired = vehicle.desiredSpeed;
    double faster = Math.max(desired - leader.desiredSpeedOn(inner), vehicle.speed - leader.speed);
    if (faster <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double gapM = vehicle.gapTo(leader);
    double allowed = vehicle.speedBehind(gapM, leader.speed);
    if (allowed < vehicle.brakingSpeed()) {
      allowed = Math.max(vehicle.brakingSpeed(), leader.speed - GapSeeking.PASSING_SPEED);
    }

    if (!vehicle.wantsInnerLane()) {
      // It has no gap to look for, so it only keeps level.
      allowed = Math.max(allowed, leader.speed);
    }
    vehicle.advise(allowed);
    double reachable = vehicle.speed + vehicle.type.accel() * CarFollowing.STEP_S;
    vehicle.passingCap = allowed;
    allowed = Math.min(allowed, reachable);
    if (vehicle.speedBehind(gapM - FORESIGHT_S * faster, leader.speed) < allowed) {
      vehicle.speedGainSeen += vehicle.sinceLookS * faster / desired;
      vehicle.heldBack = true;
    }
    return allowed;
  }
}
