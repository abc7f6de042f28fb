package org.weft.environment.micro;

import java.util.Objects;

/**
 * Frees drivers who stand at their lane's end, and whom ordinary lane changing would leave there.
 */
final class Deadlocks {
  private static final double SWAP_AFTER_S = 3;
  private static final double LET_IN_AFTER_S = 45;

  /** What a driver who stops for another adds to its gap. */
  private static final double ROOM_M = 1;

  /** What each leaves between itself and its new neighbours. */
  private static final double CLEARANCE_M = 0.1;

  private Deadlocks() {}

  /** Once a driver has waited long, the first one on the other lane who can stop for it does. */
  static void stopTrafficFor(Vehicle waiting, Vehicle follower, double timeS) {
    if (waiting.stoodS(timeS) < LET_IN_AFTER_S || waiting.leader.section.equals(waiting.section)) {
      return;
    }
    for (Vehicle driver = follower;
        !driver.equals(driver.section.lane.back);
        driver = driver.follower) {
      double gapM = driver.gapTo(waiting);
      double stopping = driver.speedBehind(Math.max(0, gapM - ROOM_M), 0);
      if (gapM >= 0 && stopping >= driver.brakingSpeed()) {
        driver.yieldingSpeed = Math.min(driver.yieldingSpeed, stopping);
        return;
      }
    }
  }

  /**
   * Two drivers who stand side by side, each in need of the other's lane, edge past each other if
   * there is room. Returns whether they did.
   */
  static boolean swap(Vehicle vehicle, Vehicle other, double timeS) {
    if (Math.min(vehicle.stoodS(timeS), other.stoodS(timeS)) < SWAP_AFTER_S
        || other.wantedSide != -vehicle.wantedSide
        || other.section.stretch != vehicle.section.stretch
        || vehicle.gapTo(other) > vehicle.spacingM()) {
      return false;
    }
    double vehicleM = inPlaceOf(vehicle, other);
    double otherM = inPlaceOf(other, vehicle);
    if (!fits(vehicle, vehicleM, other) || !fits(other, otherM, vehicle)) {
      return false;
    }
    LaneSection own = vehicle.section;
    Vehicle ownLeader = vehicle.leader;
    vehicle.positionM = vehicleM;
    other.positionM = otherM;
    LaneChanging.change(vehicle, other.section, other.leader);
    LaneChanging.change(other, own, ownLeader);
    own.lane.nearestAhead = other;
    return true;
  }

  /** Where a vehicle's front is once it has pulled clear of another's follower. */
  private static double inPlaceOf(Vehicle vehicle, Vehicle other) {
    return Math.max(vehicle.positionM, other.follower.positionM + CLEARANCE_M + vehicle.lengthM);
  }

  private static boolean fits(Vehicle vehicle, double frontM, Vehicle other) {
    LaneSection section = other.section;
    double roadEndM =
        switch (section.routes[vehicle.destination].end()) {
          case STOP -> section.endM;
          case TAKE_EXIT ->
              Math.max(section.endM, Objects.requireNonNull(section.exit).lane.tail().rearM());
          case CONTINUE, LEAVE_ROAD -> Double.POSITIVE_INFINITY;
        };
    return frontM <= Math.min(roadEndM, other.leader.rearM() - CLEARANCE_M);
  }
}
