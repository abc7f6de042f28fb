package org.weft.environment.micro;

/**
 * A driver who must change lanes, but cannot yet. It and the two vehicles beside it adapt their
 * speeds until a gap opens. This braking is what breaks a weave down.
 */
final class GapSeeking {
  /** The speed difference at which one vehicle passes another in good time. */
  static final double PASSING_SPEED = 10 / 3.6;

  /** The gentlest m/s² with which a driver drops behind another. */
  private static final double LEAST_DECEL = 7 / 3.6;

  /** What a driver with several changes to go leaves free at its lane's end, for each side. */
  private static final double RESERVE_OUTWARD_M = 20;

  private static final double RESERVE_INWARD_M = 40;

  /** Through traffic does not slow for a vehicle on an acceleration lane up to this length. */
  private static final double ACCELERATION_LANE_M = 200;

  /** Unless that vehicle has reached this speed. */
  private static final double CRUISING_SPEED = 27;

  private final Vehicle vehicle;
  private final Vehicle leader;
  private final Vehicle follower;
  private final int side;
  private final int changes;
  private final double roomM;

  /** The time within which the gap should open. */
  private final double timeS;

  GapSeeking(Vehicle vehicle, int side, Vehicle leader) {
    this.vehicle = vehicle;
    this.side = side;
    this.leader = leader;
    follower = leader.follower;
    LaneRoute route = vehicle.section.routes[vehicle.destination];
    changes = Math.abs(route.changes());
    roomM = Math.max(0, route.reachM() - vehicle.positionM);
    timeS = Math.max(CarFollowing.STEP_S, roomM / (vehicle.planningSpeed + 1e-3) / (2 * changes));
  }

  void adaptSpeeds(boolean leaderBlocks, boolean followerBlocks) {
    reserveRoom();
    double desired = vehicle.desiredSpeed;
    double stopping = vehicle.following.before(vehicle.speed, desired, roomM - vehicle.reservedM);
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
      follower.askedToYield = true;
      follower.wantedSide = side;
      negotiateWithFollower(planned);
    } else {
      follower.advise(followingSpeed(planned, 0));
    }
  }

  /** Two drivers who want each other's lane would otherwise stop side by side for good. */
  private void reserveRoom() {
    if (changes > 1) {
      vehicle.reservedM =
          Math.max(vehicle.reservedM, side < 0 ? RESERVE_OUTWARD_M : RESERVE_INWARD_M);
    }
    if (leader.wantedSide == -side) {
      double spareM = roomM - CarFollowing.brakingDistance(vehicle.speed, vehicle.type.decel());
      if (leader.type.spacingM() <= spareM) {
        vehicle.reservedM = Math.max(vehicle.reservedM, leader.type.spacingM());
      } else {
        stopShort(leader, vehicle.type.spacingM());
      }
    }
    if (vehicle.reservedM > 0) {
      stopShort(vehicle, vehicle.reservedM);
    }
  }

  private static void stopShort(Vehicle driver, double reserveM) {
    double reachM = driver.section.routes[driver.destination].reachM();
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
            + leader.type.spacingM()
            + vehicle.lengthM
            + leader.following.safeGap(leader.speed, vehicle.speed);
    double usableM = roomM - vehicle.reservedM - vehicle.following.safeGap(vehicle.speed, 0);
    return planned > leader.speed
        && !(side > 0 && PassingRule.bindsOn(vehicle))
        && passingM <= usableM
        && passingM <= (planned - leader.speed) * timeS;
  }

  /** Returns the speed that it will have. */
  private double dropBehindLeader(double planned, boolean leaderBlocks) {
    double target =
        Math.max(vehicle.brakingSpeed(), vehicle.speedBehind(vehicle.gapTo(leader), leader.speed));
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
        gapM
            + vehicle.type.spacingM()
            + follower.lengthM
            + vehicle.following.safeGap(planned, passing);
    vehicle.advise(Math.max(vehicle.brakingSpeed(), passing - passingM / timeS));
  }

  /** The follower's speed that leaves a safe gap after the next step. */
  private double followingSpeed(double planned, double lowest) {
    double gapM = follower.gapTo(vehicle) + planned * CarFollowing.STEP_S;
    double reachable = follower.speed + follower.type.accel() * CarFollowing.STEP_S;
    double first = Math.max(lowest, Math.min(reachable, follower.speedBehind(gapM, planned)));
    return Math.max(lowest, follower.speedBehind(gapM - first * CarFollowing.STEP_S, planned));
  }
}
