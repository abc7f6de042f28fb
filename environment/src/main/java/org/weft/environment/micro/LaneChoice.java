package org.weft.environment.micro;

/**
 * Why a driver wants another lane, by a hierarchy of motives after Erdmann's model for SUMO:
 * following the route, making room for another driver, going faster, and keeping to the outer
 * lanes. It weighs one driver's two neighbouring lanes at a time.
 */
final class LaneChoice {
  /** How many seconds ahead a default driver plans each change outward. */
  private static final double PLANNING_S = 10;

  /** The share of its excess over the speed that the planning speed loses in a second. */
  private static final double PLANNING_DECAY = 0.14;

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

  enum Motive {
    NONE,
    URGENT_ROUTE,
    EARLY_ROUTE,
    COURTESY,
    PREFERENCE
  }

  /** The time since the driver last looked. */
  private double sinceS;

  /** The speed that its own lane promises. */
  private double ownProspect;

  /** Call it before either side is weighed. */
  void begin(Vehicle vehicle, double timeS) {
    sinceS = timeS - vehicle.lookedAtS;
    vehicle.lookedAtS = timeS;
    double kept = 1 - PLANNING_DECAY * sinceS;
    vehicle.planningSpeed =
        vehicle.speed + Math.max(0, kept * (vehicle.planningSpeed - vehicle.speed));
    ownProspect = prospect(vehicle, vehicle.desiredSpeed, vehicle.leader);
  }

  Motive outward(Vehicle vehicle, LaneSection target) {
    DriverType.LaneHabits habits = vehicle.type.habits();
    double perChangeM = perChangeM(vehicle, habits.strategic());
    boolean towardsRoute = vehicle.route().changes() < 0;
    if (towardsRoute && isUrgent(vehicle, perChangeM)) {
      return Motive.URGENT_ROUTE;
    }
    if (!towardsRoute && !canReturn(vehicle, target, LaneChanging.OUTWARD, perChangeM)) {
      return Motive.NONE;
    }
    Vehicle leader = target.lane.nearestAhead;
    double reachable = reachable(vehicle, leader);
    double here = Math.min(ownProspect, reachable);
    double there = Math.min(prospect(vehicle, vehicle.desiredSpeedOn(target), leader), reachable);
    if (vehicle.askedSide < 0 && helps(vehicle, target, perChangeM, here, there)) {
      return Motive.COURTESY;
    }
    double gain = (there - here) / Math.max(there, LOWEST_REFERENCE_SPEED);
    if (here - there > TOLERATED_LOSS) {
      vehicle.speedGainSeen -= Math.min(0, vehicle.speedGainSeen) * sinceS * DECAY_IF_WORSE;
    } else {
      // A slower outer lane is no reason to move inward.
      vehicle.speedGainSeen -= (vehicle.speedGainSeen < 0 ? gain : Math.max(0, gain)) * sinceS;
      if (habits.keepRight() > 0) {
        vehicle.keepRightSeen += sinceS * freeShare(vehicle, leader, laneLeftM(vehicle, target));
        if (vehicle.keepRightSeen * habits.keepRight() > KEEP_RIGHT_S) {
          return Motive.PREFERENCE;
        }
      }
    }
    if (-vehicle.speedGainSeen * habits.speedGainOutward() > Vehicle.GAIN_INWARD_S
        && lasts(vehicle, target)) {
      return Motive.PREFERENCE;
    }
    return towardsRoute && gain >= 0 && vehicle.speedGainSeen < 0
        ? Motive.EARLY_ROUTE
        : Motive.NONE;
  }

  Motive inward(Vehicle vehicle, LaneSection target) {
    double perChangeM = perChangeM(vehicle, vehicle.type.habits().strategicInward());
    boolean towardsRoute = vehicle.route().changes() > 0;
    if (towardsRoute && isUrgent(vehicle, perChangeM)) {
      return Motive.URGENT_ROUTE;
    }
    Vehicle leader = target.lane.nearestAhead;
    boolean heldBack =
        PassingRule.bindsOn(vehicle) && PassingRule.holdBack(vehicle, target, leader, sinceS);
    if (!towardsRoute && !canReturn(vehicle, target, LaneChanging.INWARD, perChangeM)) {
      return Motive.NONE;
    }
    double reachable = reachable(vehicle, leader);
    double here = Math.min(Math.min(ownProspect, reachable), PassingRule.nextSpeed(vehicle));
    double there = Math.min(prospect(vehicle, vehicle.desiredSpeedOn(target), leader), reachable);
    if (vehicle.askedSide > 0 && helps(vehicle, target, perChangeM, here, there)) {
      return Motive.COURTESY;
    }
    double gain = (there - here) / Math.max(there, LOWEST_REFERENCE_SPEED);
    if (gain > 0) {
      vehicle.speedGainSeen += gain * sinceS;
    } else {
      double decay = Math.min(1, sinceS * (gain < 0 ? DECAY_IF_WORSE : DECAY_IF_EQUAL));
      vehicle.speedGainSeen -= Math.max(0, vehicle.speedGainSeen) * decay;
    }
    if (vehicle.wantsInnerLane() && (gain > 0 || heldBack) && lasts(vehicle, target)) {
      return Motive.PREFERENCE;
    }
    return towardsRoute && gain >= 0 && vehicle.speedGainSeen > 0
        ? Motive.EARLY_ROUTE
        : Motive.NONE;
  }

  /** The distance that a driver allows for each change. */
  private static double perChangeM(Vehicle vehicle, double strategic) {
    return vehicle.planningSpeed * PLANNING_S * strategic + 2 * vehicle.spacingM();
  }

  private static boolean isUrgent(Vehicle vehicle, double perChangeM) {
    LaneRoute own = vehicle.route();
    double spareM =
        own.reachM()
            - vehicle.positionM
            - queuedAheadM(own.best(), vehicle)
            - Math.abs(own.changes()) * perChangeM;
    // A weave is short, so a late look would cost much of it.
    vehicle.attentive =
        own.last().equals(vehicle.section) || spareM < vehicle.speed * LaneChanging.LOOK_EVERY_S;
    return spareM < 0;
  }

  /** Whether a lane that is no nearer to the route leaves the room to come back. */
  private static boolean canReturn(
      Vehicle vehicle, LaneSection target, int side, double perChangeM) {
    int changes = Math.abs(vehicle.route().changes());
    LaneRoute other = target.routes[vehicle.destination];
    if (changes == 0 && other.changes() == 0) {
      return true;
    }
    boolean auxiliary =
        side == LaneChanging.OUTWARD && vehicle.section.postedLimit() > MOTORWAY_LIMIT;
    if (changes == 0 && (auxiliary || laneLeftM(vehicle, target) < SHORTEST_LANE_M)) {
      return false;
    }
    double queuedM =
        Math.max(queuedAheadM(vehicle.section, vehicle), queuedAheadM(target, vehicle));
    return other.reachM() - vehicle.positionM - queuedM >= (changes + 2) * perChangeM;
  }

  /** Whether a driver who is asked to make room does so. */
  private static boolean helps(
      Vehicle vehicle, LaneSection target, double perChangeM, double here, double there) {
    DriverType.LaneHabits habits = vehicle.type.habits();
    int side = vehicle.askedSide;
    double eagerness = side > 0 ? habits.speedGain() : habits.speedGainOutward();
    double costSeen = -side * vehicle.speedGainSeen * eagerness / Vehicle.GAIN_INWARD_S;
    double costNow = here > 0 ? (here - there) / Math.max(here, there) : 0;
    int changes = vehicle.route().changes();
    boolean keepsRoute =
        changes * side > 0 || (changes == 0 && target.routes[vehicle.destination].changes() == 0);
    return Math.min(1, Math.max(costSeen, costNow)) <= habits.cooperative()
        && (keepsRoute || laneLeftM(vehicle, target) > (Math.abs(changes) + 1) * perChangeM);
  }

  private static double laneLeftM(Vehicle vehicle, LaneSection target) {
    return target.routes[vehicle.destination].reachM() - target.startM;
  }

  private static boolean lasts(Vehicle vehicle, LaneSection target) {
    return laneLeftM(vehicle, target) > LEAST_STAY_S * vehicle.speed;
  }

  /** The room that vehicles ahead take on a lane, as far as this driver could follow it. */
  private static double queuedAheadM(LaneSection section, Vehicle vehicle) {
    LaneSection last = section.routes[vehicle.destination].last();
    return Math.max(0, section.lane.occupiedAheadM - last.occupiedBeyondM);
  }

  private static double prospect(Vehicle vehicle, double desired, Vehicle leader) {
    return Math.min(
        desired,
        vehicle.following.prospect(vehicle.speed, desired, vehicle.gapTo(leader), leader.speed));
  }

  /** While a leader gathers speed, drivers compare only what they can reach in a second. */
  private static double reachable(Vehicle vehicle, Vehicle leader) {
    // Any gain makes the second term nought. A branch here would be mispredicted half the time.
    double gained = Math.max(leader.gained, vehicle.leader.gained);
    return vehicle.speed + vehicle.type.accel() + Math.max(0, Vehicle.NO_ADVICE - gained * 1e12);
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
}
