package org.weft.environment.micro;

import java.util.SplittableRandom;
import org.weft.environment.traffic.MeterTiming;

/** Chooses a vehicle's speed for one step. */
final class Driving {
  private static final double EMERGENCY_DECEL = 9;

  /** Drivers stop this far before a signal. */
  private static final double STOP_LINE_MARGIN_M = 1;

  private final double rampLimit;
  private final SplittableRandom random;

  Driving(double rampLimit, SplittableRandom random) {
    this.rampLimit = rampLimit;
    this.random = random;
  }

  /** Call it whenever a vehicle's section, or a limit or a route, has changed. */
  static void readRoad(Vehicle vehicle) {
    vehicle.desiredSpeed = vehicle.desiredSpeedOn(vehicle.section);
    vehicle.usualSpeed = vehicle.usualSpeedOn(vehicle.section);
    SignReading.lookAhead(vehicle);
    double fastest = Math.max(vehicle.speed, vehicle.usualSpeed);
    LaneSection section = vehicle.section;
    while (section.next != null
        && !section.isRamp()
        && vehicle.continuesAfter(section)
        && vehicle.usualSpeedOn(section.next) >= fastest) {
      section = section.next;
    }
    boolean leaves = section.routes[vehicle.destination].end() == LaneRoute.End.LEAVE_ROAD;
    vehicle.clearUntilM =
        leaves ? Double.POSITIVE_INFINITY : section.endM - sightM(vehicle, fastest);
  }

  /** Call it before the leader has moved. */
  double nextSpeed(Vehicle vehicle) {
    double ceiling = SignReading.nextCeiling(vehicle);
    double desired = Math.min(vehicle.usualSpeed, ceiling);
    double comfortable = vehicle.brakingSpeed();
    double free = Math.min(ceiling, vehicle.following.free(vehicle.speed, desired));
    Vehicle leader = vehicle.leader;
    double gapM = vehicle.gapTo(leader);
    double highest = vehicle.following.behind(vehicle.speed, desired, gapM, leader.speed);
    highest = Math.min(highest, Math.max(free, comfortable));
    if (vehicle.positionM > vehicle.clearUntilM) {
      highest = Math.min(highest, forRoadAhead(vehicle, desired, comfortable));
    }
    if (highest < comfortable) {
      double hardest = Math.max(0, vehicle.speed - EMERGENCY_DECEL * CarFollowing.STEP_S);
      // Vehicles never overlap, even where that takes impossible braking.
      double touching = Math.max(0, gapM + vehicle.minGapM) / CarFollowing.STEP_S;
      return Math.max(highest, Math.min(hardest, touching));
    }
    double lost = vehicle.type.imperfection() * Math.min(vehicle.type.accel(), highest);
    double wanted = highest - lost * CarFollowing.STEP_S * random.nextDouble();
    return forLaneChanges(vehicle, comfortable, Math.max(wanted, comfortable), highest);
  }

  /**
   * The speed that signals, lane ends and the road's own lower limits within braking distance
   * allow.
   */
  private double forRoadAhead(Vehicle vehicle, double desired, double comfortable) {
    double sightM = sightM(vehicle, vehicle.speed);
    double highest = Double.POSITIVE_INFINITY;
    LaneSection section = vehicle.section;
    while (section != null && section.endM - vehicle.positionM < sightM) {
      double distanceM = section.endM - vehicle.positionM;
      LaneRoute.End end = section.routes[vehicle.destination].end();
      if (end == LaneRoute.End.STOP || stopsAtSignal(vehicle, section, distanceM)) {
        double roomM = distanceM - (end == LaneRoute.End.STOP ? 0 : STOP_LINE_MARGIN_M);
        double stopping = vehicle.following.before(vehicle.speed, desired, roomM);
        return Math.min(highest, Math.max(stopping, Math.min(comfortable, distanceM)));
      }
      section = end == LaneRoute.End.CONTINUE ? section.next : null;
      if (end != LaneRoute.End.LEAVE_ROAD) {
        double limit =
            section == null ? rampLimit * vehicle.speedFactor : vehicle.usualSpeedOn(section);
        highest = Math.min(highest, Math.max(comfortable, slowingTo(vehicle, limit, distanceM)));
      }
    }
    return highest;
  }

  /** How far ahead the road can limit the next speed. */
  private static double sightM(Vehicle vehicle, double speed) {
    double next = speed + vehicle.type.accel() * CarFollowing.STEP_S;
    return vehicle.following.safeGap(next, 0) + next;
  }

  private static boolean stopsAtSignal(Vehicle vehicle, LaneSection section, double distanceM) {
    return section.light != MeterTiming.Light.GREEN
        && distanceM >= CarFollowing.brakingDistance(vehicle.speed, vehicle.type.decel());
  }

  /** The speed from which comfortable braking reaches a limit where it starts. */
  private static double slowingTo(Vehicle vehicle, double limit, double distanceM) {
    double decel = vehicle.type.decel();
    double halfStep = decel * CarFollowing.STEP_S / 2;
    return Math.sqrt((limit + halfStep) * (limit + halfStep) + 2 * decel * distanceM) - halfStep;
  }

  private static double forLaneChanges(
      Vehicle vehicle, double lowest, double wanted, double highest) {
    double advised = vehicle.advisedSpeed;
    if (advised <= highest) {
      double cooperative = vehicle.type.habits().cooperative();
      return Math.min(wanted, cooperative * advised + (1 - cooperative) * wanted);
    }
    return vehicle.haste == 0 ? wanted : (wanted + (vehicle.haste > 0 ? highest : lowest)) / 2;
  }
}
