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
   * Returns whether it would soon have to brake for that.
   */
  static boolean holdBack(Vehicle vehicle, LaneSection inner, Vehicle leader, double sinceLookS) {
    double desired = vehicle.desiredSpeed;
    double faster = Math.max(desired - leader.desiredSpeedOn(inner), vehicle.speed - leader.speed);
    if (faster <= 0) {
      return false;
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
    vehicle.passingCap = Math.min(allowed, Vehicle.NO_ADVICE - 1);
    if (vehicle.speedBehind(gapM - FORESIGHT_S * faster, leader.speed) < nextSpeed(vehicle)) {
      vehicle.speedGainSeen += sinceLookS * faster / desired;
      return true;
    }
    return false;
  }

  /** The highest next speed of a driver who is held back. */
  static double nextSpeed(Vehicle vehicle) {
    return vehicle.passingCap < Vehicle.NO_ADVICE
        ? Math.min(vehicle.passingCap, vehicle.speed + vehicle.type.accel() * CarFollowing.STEP_S)
        : Vehicle.NO_ADVICE;
  }
}
