package org.weft.environment.micro;

import org.jspecify.annotations.Nullable;

/**
 * Lane changes by a hierarchy of motives, after Erdmann's model for SUMO: following the route,
 * making room for another driver, going faster, and keeping to the outer lanes.
 */
final class LaneChanging {
  private static final int OUTWARD = -1;
  private static final int INWARD = 1;

  /** How many seconds ahead a default driver plans each change outward. Inward it is double. */
  private static final double PLANNING_S = 10;

  /** The share of its excess over the speed that the planning speed loses in a second. */
  private static final double PLANNING_DECAY = 0.14;

  /** The relative speed gain, times seconds, for which a default driver moves outward. */
  private static final double GAIN_OUTWARD_S = 2;

  /** A driver on its route takes no lane that ends within this distance. */
  private static final double SHORTEST_LANE_M = 200;

  /** Above this limit, a driver on its route does not move out to an auxiliary lane. */
  private static final double MOTORWAY_LIMIT = 80.05 / 3.6;

  /** Gains are relative to at least this speed. */
  private static final double LOWEST_REFERENCE_SPEED = 10;

  /** An outer lane that is slower by less than this still counts as free. */
  private static final double TOLERATED_LOSS = 5 / 3.6;

  /** Nobody changes for speed to a lane that ends sooner. */
  private static final double LEAST_STAY_S = 20;

  /** How long a wholly free outer lane is watched before a default driver returns to it. */
  private static final double KEEP_RIGHT_S = 5;

  /** An outer lane is wholly free if it allows full speed for this many seconds per m/s. */
  private static final double FREE_S_PER_SPEED = 7;

  /** The share of a gain seen earlier that a second takes, if the lane is worse, or no better. */
  private static final double DECAY_IF_WORSE = 0.52;

  private static final double DECAY_IF_EQUAL = 0.2;

  /**
   * Weighing the lanes is most of the work, so a driver with no urgent need does it this seldom.
   */
  private static final double LOOK_EVERY_S = 1.5;

  private enum Motive {
    NONE,
    URGENT_ROUTE,
    EARLY_ROUTE,
    COURTESY,
    PREFERENCE
  }

  private LaneChanging() {}

  /** Lets every driver change lanes once. The vehicles run from the road's end to its start. */
  static void step(MicroRoad road, Vehicle[] vehicles, int count, double timeS) {
    boolean allLook = timeS % LOOK_EVERY_S == 0;
    for (ContinuousLane lane : road.lanes) {
      lane.nearestAhead = lane.front;
      lane.occupiedAheadM = 0;
    }
    for (int i = 0; i < count; i++) {
      Vehicle vehicle = vehicles[i];
      vehicle.sinceLookS += CarFollowing.STEP_S;
      if (allLook || vehicle.attentive || vehicle.askedToYield) {
        look(vehicle);
      } else {
        carryOn(vehicle);
      }
      ContinuousLane lane = vehicle.section.lane;
      lane.nearestAhead = vehicle;
      lane.occupiedAheadM += vehicle.lengthM + vehicle.minGapM;
    }
  }

  /** Between looks, a driver keeps behind the inner lane, and takes a gap that it waits for. */
  private static void carryOn(Vehicle vehicle) {
    vehicle.advise(vehicle.passingCap);
    if (vehicle.preferredSide != 0) {
      LaneSection target =
          vehicle.preferredSide < 0 ? vehicle.section.outer : vehicle.section.inner;
      if (target != null && !target.closed) {
        Vehicle leader = target.lane.nearestAhead;
        if (!tooClose(vehicle, leader, vehicle) && !tooClose(leader.follower, vehicle, vehicle)) {
          change(vehicle, target, leader);
        }
      }
    }
  }

  private static void look(Vehicle vehicle) {
    double kept = 1 - PLANNING_DECAY * vehicle.sinceLookS;
    vehicle.planningSpeed =
        vehicle.speed + Math.max(0, kept * (vehicle.planningSpeed - vehicle.speed));
    int askedSide = vehicle.askedToYield ? vehicle.wantedSide : 0;
    vehicle.wantedSide = askedSide;
    vehicle.attentive = false;
    vehicle.heldBack = false;
    vehicle.preferredSide = 0;
    vehicle.passingCap = Double.POSITIVE_INFINITY;
    if (!tryChange(vehicle, vehicle.section.outer, OUTWARD, askedSide)) {
      tryChange(vehicle, vehicle.section.inner, INWARD, askedSide);
    }
    vehicle.sinceLookS = 0;
  }

  private static boolean tryChange(
      Vehicle vehicle, @Nullable LaneSection target, int side, int askedSide) {
    if (target == null || (target.closed && !vehicle.section.closed)) {
      return false;
    }
    Motive motive = motive(vehicle, target, side, askedSide == side);
    if (motive == Motive.NONE) {
      return false;
    }

    vehicle.preferredSide = side;
    Vehicle leader = target.lane.nearestAhead;
    boolean leaderBlocks = tooClose(vehicle, leader, vehicle);
    boolean followerBlocks = tooClose(leader.follower, vehicle, vehicle);
    if (!leaderBlocks && !followerBlocks) {
      change(vehicle, target, leader);
      return true;
    }
    if (motive == Motive.COURTESY) {
      vehicle.haste = leaderBlocks ? -1 : 1;
    } else if (motive != Motive.PREFERENCE) {
      vehicle.haste = 1;
      vehicle.wantedSide = side;
    }
    if (motive == Motive.URGENT_ROUTE) {
      new GapSeeking(vehicle, side, leader).adaptSpeeds(leaderBlocks, followerBlocks);
    }
    return false;
  }

  private static Motive motive(Vehicle vehicle, LaneSection target, int side, boolean asked) {
    LaneRoute own = vehicle.section.routes[vehicle.destination];
    LaneRoute other = target.routes[vehicle.destination];
    int changes = Math.abs(own.changes());
    boolean towardsRoute = own.changes() * side > 0;
    boolean leavesRoute = !towardsRoute && (changes > 0 || other.changes() != 0);
    double planningS = PLANNING_S * vehicle.type.habits().strategic() * (side == INWARD ? 2 : 1);
    double perChangeM = vehicle.planningSpeed * planningS + 2 * vehicle.type.spacingM();
    if (towardsRoute) {
      double spareM =
          own.reachM()
              - vehicle.positionM
              - queuedAheadM(own.best(), vehicle)
              - changes * perChangeM;
      // A weave is short, so a late look would cost much of it.
      vehicle.attentive =
          own.last().equals(vehicle.section) || spareM < vehicle.speed * LOOK_EVERY_S;
      if (spareM < 0) {
        return Motive.URGENT_ROUTE;
      }
    }
    Vehicle leader = target.lane.nearestAhead;
    double cap =
        side == INWARD && PassingRule.bindsOn(vehicle)
            ? PassingRule.holdBack(vehicle, target, leader)
            : Double.POSITIVE_INFINITY;
    double laneLeftM = other.reachM() - target.startM;
    if (leavesRoute) {
      boolean auxiliary = side == OUTWARD && vehicle.section.postedLimit() > MOTORWAY_LIMIT;
      if (changes == 0 && (auxiliary || laneLeftM < SHORTEST_LANE_M)) {
        return Motive.NONE;
      }
      double queuedM =
          Math.max(queuedAheadM(vehicle.section, vehicle), queuedAheadM(target, vehicle));
      if (other.reachM() - vehicle.positionM - queuedM < (changes + 2) * perChangeM) {
        return Motive.NONE;
      }
    }
    boolean gathersSpeed = leader.accelerating || vehicle.leader.accelerating;
    double here = Math.min(cap, prospect(vehicle, vehicle.section, vehicle.leader, gathersSpeed));
    double there = prospect(vehicle, target, leader, gathersSpeed);
    if (asked
        && inconvenience(vehicle, side, here, there) <= vehicle.type.habits().cooperative()
        && (!leavesRoute || laneLeftM > (changes + 1) * perChangeM)) {
      return Motive.COURTESY;
    }
    double gain = (there - here) / Math.max(there, LOWEST_REFERENCE_SPEED);
    boolean lasts = laneLeftM > LEAST_STAY_S * vehicle.speed;
    boolean prefers =
        side == INWARD
            ? gainsInward(vehicle, gain) && lasts
            : prefersOutward(vehicle, leader, here - there, gain, laneLeftM, lasts);
    if (prefers) {
      return Motive.PREFERENCE;
    }
    return towardsRoute && gain >= 0 && vehicle.speedGainSeen * side > 0
        ? Motive.EARLY_ROUTE
        : Motive.NONE;
  }

  /** The room that vehicles ahead take on a lane, as far as this driver could follow it. */
  private static double queuedAheadM(LaneSection section, Vehicle vehicle) {
    LaneSection last = section.routes[vehicle.destination].last();
    return Math.max(0, section.lane.occupiedAheadM - last.occupiedBeyondM);
  }

  /** While a leader gathers speed, drivers compare only what they can reach in a second. */
  private static double prospect(
      Vehicle vehicle, LaneSection section, Vehicle leader, boolean gathersSpeed) {
    double desired = vehicle.desiredSpeedOn(section);
    double speed =
        vehicle.following.prospect(vehicle.speed, desired, vehicle.gapTo(leader), leader.speed);
    double reachable = gathersSpeed ? vehicle.speed + vehicle.type.accel() : desired;
    return Math.min(speed, Math.min(desired, reachable));
  }

  /** From 0 to 1: what making room would cost in speed, now or by what the driver has seen. */
  private static double inconvenience(Vehicle vehicle, int side, double here, double there) {
    double seen = -side * vehicle.speedGainSeen / gainNeeded(vehicle, side);
    double now = here > 0 ? (here - there) / Math.max(here, there) : 0;
    return Math.min(1, Math.max(seen, now));
  }

  private static double gainNeeded(Vehicle vehicle, int side) {
    return (side == INWARD ? Vehicle.GAIN_INWARD_S : GAIN_OUTWARD_S)
        / (vehicle.type.habits().speedGain() + 1e-9);
  }

  private static boolean gainsInward(Vehicle vehicle, double gain) {
    if (gain > 0) {
      vehicle.speedGainSeen += gain * vehicle.sinceLookS;
    } else if (vehicle.speedGainSeen > 0) {
      vehicle.speedGainSeen *=
          1 - Math.min(1, vehicle.sinceLookS * (gain < 0 ? DECAY_IF_WORSE : DECAY_IF_EQUAL));
    }
    return (gain > 0 || vehicle.heldBack) && vehicle.wantsInnerLane();
  }

  private static boolean prefersOutward(
      Vehicle vehicle, Vehicle leader, double loss, double gain, double laneLeftM, boolean lasts) {
    DriverType.LaneHabits habits = vehicle.type.habits();
    if (loss > TOLERATED_LOSS) {
      vehicle.speedGainSeen -=
          Math.min(0, vehicle.speedGainSeen) * vehicle.sinceLookS * DECAY_IF_WORSE;
    } else {
      vehicle.speedGainSeen -= gain * vehicle.sinceLookS;
      if (habits.keepRight() > 0) {
        vehicle.keepRightSeen += vehicle.sinceLookS * freeShare(vehicle, leader, laneLeftM);
        if (vehicle.keepRightSeen * habits.keepRight() > KEEP_RIGHT_S) {
          return true;
        }
      }
    }
    return lasts && -vehicle.speedGainSeen * habits.speedGain() > GAIN_OUTWARD_S;
  }

  /** From 0 to 1: for how long the outer lane would allow the desired speed. */
  private static double freeShare(Vehicle vehicle, Vehicle leader, double laneLeftM) {
    double desired = vehicle.desiredSpeed;
    double enoughS = FREE_S_PER_SPEED * vehicle.speedFactor * Math.max(1, vehicle.speed);
    double roomM = Math.max(0, laneLeftM - vehicle.following.safeGap(desired, 0));
    double freeS = Math.min(enoughS, roomM / desired);
    if (leader.speed < desired) {
      double spareM = vehicle.gapTo(leader) - vehicle.following.safeGap(desired, leader.speed);
      freeS = Math.min(freeS, Math.max(0, spareM) / (desired - leader.speed));
    }
    Vehicle ahead = vehicle.leader;
    if (PassingRule.bindsOn(vehicle)
        && ahead.speed < desired
        && ahead.speedFactor < vehicle.speedFactor) {
      // From the outer lane, it could not pass this slower driver.
      freeS = Math.min(freeS, Math.max(0, vehicle.gapTo(ahead)) / (desired - ahead.speed));
    }
    return freeS / enoughS;
  }

  private static boolean tooClose(Vehicle follower, Vehicle leader, Vehicle changer) {
    return follower.gapTo(leader) * changer.type.habits().assertive()
        < follower.following.safeGap(follower.speed, leader.speed);
  }

  private static void change(Vehicle vehicle, LaneSection target, Vehicle leader) {
    ContinuousLane.remove(vehicle);
    ContinuousLane.insertBehind(leader, vehicle);
    vehicle.section = target;
    InductionLoop.watch(vehicle);
    Driving.readRoad(vehicle);
    vehicle.speedGainSeen = 0;
    vehicle.keepRightSeen = 0;
    vehicle.planningSpeed = 0;
    vehicle.wantedSide = 0;
    vehicle.preferredSide = 0;
    vehicle.passingCap = Double.POSITIVE_INFINITY;
    vehicle.clearAdvice();
  }
}
