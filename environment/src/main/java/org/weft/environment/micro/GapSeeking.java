package org.weft.environment.micro;

import org.jspecify.annotations.Nullable;

/**
 * A driver who must change lanes, but cannot yet. It and the two vehicles beside it adapt their
 * speeds until a gap opens. This braking is what breaks a weave down.
 */
final class GapSeeking {
  /** The speed difference at which one vehicle passes another in good time. */
  static final double PASSING_SPEED = 10 / 3.6;

  /** The gentlest m/s² with which a driver drops behind another. */
  private static final double LEAST_DECEL = 7 / 3.6;

  /** The least m/s² of braking that a driver expects of the leader beside it. */
  private static final double EXPECTED_DECEL = 1;

  /** What a driver with several changes to go leaves free at its lane's end, for each side. */
  private static final double RESERVE_OUTWARD_M = 20;

  private static final double RESERVE_INWARD_M = 40;

  /** Through traffic does not slow for a vehicle on an acceleration lane up to this length. */
  private static final double ACCELERATION_LANE_M = 200;

  /** Unless that vehicle has reached this speed. */
  private static final double CRUISING_SPEED = 27;

  /** What a driver adds to the gap that it leaves for a waiting vehicle. */
  private static final double MARGIN_M = 0.1;

  private final Vehicle vehicle;
  private final Vehicle leader;
  private final Vehicle follower;
  private final int side;
  private final int changes;
  private final double roomM;

  /** The time within which the gap should open. */
  private final double timeS;

  /** What it leaves free at its lane's end, for a vehicle that must cross the other way. */
  private double reservedM;

  GapSeeking(Vehicle vehicle, int side, Vehicle leader) {
    this.vehicle = vehicle;
    this.side = side;
    this.leader = leader;
    follower = leader.follower;
    LaneRoute route = vehicle.route();
    changes = Math.abs(route.changes());
    roomM = Math.max(0, route.reachM() - vehicle.positionM);
    timeS = Math.max(CarFollowing.STEP_S, roomM / (vehicle.planningSpeed + 1e-3) / (2 * changes));
  }

  /** Shows the drivers further back on a section that a vehicle waits to get in. */
  static void waitFor(Vehicle vehicle, LaneSection target) {
    if (target.firstWaiting == null) {
      target.firstWaiting = vehicle;
    }
    target.lastWaiting = vehicle;
  }

  /** A driver who is slow anyway stays behind those who wait to get into its lane. */
  static void letIn(Vehicle driver) {
    if (driver.speed < driver.type.decel()) {
      stayBehind(driver, driver.section.firstWaiting);
      stayBehind(driver, driver.section.lastWaiting);
    }
  }

  private static void stayBehind(Vehicle driver, @Nullable Vehicle waiting) {
    if (waiting != null && driver.gapTo(waiting) > MARGIN_M) {
      driver.advise(driver.speedBehind(driver.gapTo(waiting) - MARGIN_M, waiting.speed));
    }
  }

  void adaptSpeeds(boolean leaderBlocks, boolean followerBlocks) {
    reserveRoom();
    double desired = vehicle.desiredSpeed;
    double stopping = vehicle.following.before(vehicle.speed, desired, roomM - reservedM);
    double planned = Math.min(Math.min(vehicle.speed, stopping), vehicle.advisedSpeed);
    if (leaderBlocks) {
      leader.haste = 1;
      if (canPassLeader(planned)) {
        leader.advise(leader.speed);
        return;
      }
    }
    planned = Math.min(planned, dropBehindLeader(planned, leaderBlocks));
    if (followerBlocks) {
      follower.askedSide = side;
      negotiateWithFollower(planned);
    } else {
      follower.advise(followingSpeed(planned, 0));
    }
  }

  /** Two drivers who want each other's lane would otherwise stop side by side for good. */
  private void reserveRoom() {
    if (changes > 1) {
      reservedM = Math.max(reservedM, side < 0 ? RESERVE_OUTWARD_M : RESERVE_INWARD_M);
    }
    reserveFor(leader);
    Vehicle first = vehicle.section.firstWaiting;
    if (first != null && !first.equals(leader)) {
      reserveFor(first);
    }
    if (reservedM > 0) {
      stopShort(vehicle, reservedM);
    }
  }

  private void reserveFor(Vehicle other) {
    if (other.wantedSide == -side) {
      double spareM = roomM - CarFollowing.brakingDistance(vehicle.speed, vehicle.type.decel());
      if (other.spacingM() <= spareM) {
        reservedM = Math.max(reservedM, other.spacingM());
      } else {
        stopShort(other, vehicle.spacingM());
      }
    }
  }

  private static void stopShort(Vehicle driver, double reserveM) {
    double reachM = driver.route().reachM();
    double leftM = reachM - driver.positionM - reserveM - driver.minGapM - 1;
    if (leftM > 0) {
      double desired = driver.desiredSpeed;
      double stopping = driver.following.before(driver.speed, desired, leftM);
      driver.advise(Math.max(driver.brakingSpeed(), stopping));
    }
  }

  private boolean canPassLeader(double planned) {
    double passingM =
        vehicle.gapTo(leader)
            + leader.spacingM()
            + vehicle.lengthM
            + leader.following.safeGap(leader.speed, vehicle.speed);
    double usableM = roomM - reservedM - vehicle.following.safeGap(vehicle.speed, 0);
    return planned > leader.speed
        && !(side > 0 && PassingRule.bindsOn(vehicle))
        && passingM <= usableM
        && passingM <= (planned - leader.speed) * timeS;
  }

  /** Returns the speed that it will have. */
  private double dropBehindLeader(double planned, boolean leaderBlocks) {
    double leaderSpeed =
        Math.max(0, leader.speed + Math.min(leader.gained, -EXPECTED_DECEL * CarFollowing.STEP_S));
    double gapM = vehicle.gapTo(leader) + (leaderSpeed - planned) * CarFollowing.STEP_S;
    double target = Math.max(vehicle.brakingSpeed(), vehicle.speedBehind(gapM, leaderSpeed));
    if (leaderBlocks && target < vehicle.speed) {
      double decel =
          Math.min(vehicle.type.decel(), Math.max(LEAST_DECEL, (vehicle.speed - target) / timeS));
      target = Math.min(planned, Math.max(0, vehicle.speed - decel * CarFollowing.STEP_S));
    }
    vehicle.advise(target);
    return target;
  }

  /** The follower falls back if that opens the gap in time, and otherwise passes. */
  private void negotiateWithFollower(double planned) {
    double gapM = follower.gapTo(vehicle);
    double lead = planned - follower.speed;
    if (lead >= PASSING_SPEED
        && follower.following.safeGap(follower.speed, planned) - gapM < lead * timeS) {
      follower.advise(planned - PASSING_SPEED);
      return;
    }
    double afterSecond = Math.max(0, follower.speed - follower.type.decel());
    double opening = planned - afterSecond;
    double missingM = follower.following.safeGap(afterSecond, planned) - (gapM + opening);
    if (missingM <= 0) {
      follower.advise(followingSpeed(planned, follower.brakingSpeed()));
    } else if (opening > 0 && missingM < opening * timeS) {
      follower.advise(follower.brakingSpeed());
    } else if (side < 0 && PassingRule.bindsOn(follower)) {
      follower.advise(Math.max(follower.brakingSpeed(), PASSING_SPEED));
    } else {
      letFollowerPass(planned, gapM);
    }
  }

  private void letFollowerPass(double planned, double gapM) {
    double passing = Math.max(follower.speed, vehicle.speed + PASSING_SPEED);
    boolean slowsTraffic =
        side < 0 || planned > CRUISING_SPEED || vehicle.section.lengthM() > ACCELERATION_LANE_M;
    if (follower.speed > vehicle.speed && slowsTraffic) {
      // It stays a little faster, so that it does not come to rest alongside.
      passing = Math.max(follower.brakingSpeed(), vehicle.speed + PASSING_SPEED);
      if (follower.speed - vehicle.speed < follower.type.decel() * timeS) {
        follower.advise(passing);
        return;
      }
    }
    follower.advise(passing);
    double passingM =
        gapM + vehicle.spacingM() + follower.lengthM + vehicle.following.safeGap(planned, passing);
    // A driver who would have to go backwards for this drives on instead.
    double slowest = vehicle.speed - vehicle.type.decel() * CarFollowing.STEP_S;
    vehicle.advise(Math.max(slowest, passing - passingM / timeS));
  }

  /** The follower's speed that leaves a safe gap after the next step. */
  private double followingSpeed(double planned, double lowest) {
    double gapM = follower.gapTo(vehicle) + planned * CarFollowing.STEP_S;
    double reachable = follower.speed + follower.type.accel() * CarFollowing.STEP_S;
    double first = Math.max(lowest, Math.min(reachable, follower.speedBehind(gapM, planned)));
    return Math.max(lowest, follower.speedBehind(gapM - first * CarFollowing.STEP_S, planned));
  }
}
