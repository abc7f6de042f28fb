package org.weft.environment.micro;

import java.util.Objects;
import java.util.SplittableRandom;
import org.weft.environment.traffic.MeterTiming;

/** Chooses a vehicle's speed for one step. */
final class Driving {
  static final double STANDING_SPEED = 0.1;

  private static final double EMERGENCY_DECEL = 9;

  /** Drivers stop this far before a signal. */
  private static final double STOP_LINE_MARGIN_M = 1;

  private final SplittableRandom random;

  Driving(SplittableRandom random) {
    this.random = random;
  }

  /** Call it whenever a vehicle's section, or a limit or a route, has changed. */
  static void readRoad(Vehicle vehicle) {
    LaneSection section = vehicle.section;
    vehicle.desiredSpeed = vehicle.desiredSpeedOn(section);
    vehicle.usualSpeed = vehicle.usualSpeedOn(section);
    double fastest = Math.max(vehicle.speed, vehicle.usualSpeed);
    double sightM = sightM(vehicle, fastest);
    double horizonM = section.endM + sightM;
    while (section.next != null
        && section.endM < horizonM
        && !section.isRamp()
        && vehicle.continuesAfter(section)
        && vehicle.usualSpeedOn(section.next) >= fastest) {
      section = section.next;
    }
    boolean leaves =
        !section.isRamp()
            && vehicle.arrivalSpeed >= fastest
            && section.routes[vehicle.destination].end() == LaneRoute.End.LEAVE_ROAD;
    vehicle.roadClearUntilM = leaves ? Double.POSITIVE_INFINITY : section.endM - sightM;
    vehicle.clearUntilM = Math.min(vehicle.roadClearUntilM, SignReading.lookAhead(vehicle));
  }

  /** Call it before the leader has moved. */
  double nextSpeed(Vehicle vehicle) {
    double speed = vehicle.speed;
    double desired = vehicle.usualSpeed;
    double comfortable = vehicle.brakingSpeed();
    double allowed = vehicle.yieldingSpeed;
    Vehicle leader = vehicle.leader;
    if (vehicle.positionM > vehicle.clearUntilM) {
      double ceiling = SignReading.nextCeiling(vehicle);
      desired = Math.min(desired, ceiling);
      allowed = Math.min(allowed, Math.max(ceiling, comfortable));
      if (vehicle.positionM > vehicle.roadClearUntilM) {
        allowed = Math.min(allowed, forRoadAhead(vehicle, desired, comfortable));
        leader = leaderOnRoute(vehicle);
      }
    }
    allowed = Math.min(allowed, Math.max(vehicle.following.free(speed, desired), comfortable));
    double gapM = vehicle.gapTo(leader);
    double highest =
        Math.min(allowed, vehicle.following.behind(speed, desired, gapM, leader.speed));
    if (highest < comfortable) {
      return inEmergency(vehicle, highest, gapM);
    }
    double lost = vehicle.type.imperfection() * Math.min(vehicle.type.accel(), highest);
    double wanted = highest - lost * (CarFollowing.STEP_S * random.nextDouble());
    return forLaneChanges(vehicle, comfortable, Math.max(wanted, comfortable), highest);
  }

  /** Holds a standing driver back until it has wanted to move for its startup delay. */
  static double movingOff(Vehicle vehicle, double wanted) {
    if (wanted < STANDING_SPEED) {
      vehicle.startingS = 0;
      return wanted;
    }
    vehicle.startingS += CarFollowing.STEP_S;
    double movingS = vehicle.startingS - vehicle.type.startupDelayS();
    return wanted * Math.max(0, Math.min(1, movingS / CarFollowing.STEP_S));
  }

  /** A vehicle that has passed the exit which a driver takes no longer holds it up. */
  private static Vehicle leaderOnRoute(Vehicle vehicle) {
    LaneSection section = vehicle.section;
    return vehicle.leader.rearM() > section.endM && vehicle.route().end() == LaneRoute.End.TAKE_EXIT
        ? section.lane.front
        : vehicle.leader;
  }

  private static double inEmergency(Vehicle vehicle, double safe, double gapM) {
    double hardest = Math.max(0, vehicle.speed - EMERGENCY_DECEL * CarFollowing.STEP_S);
    // Vehicles never overlap, even where that takes impossible braking.
    double touching = Math.max(0, gapM + vehicle.minGapM) / CarFollowing.STEP_S;
    return Math.max(safe, Math.min(hardest, touching));
  }

  /**
   * The speed that signals, lane ends, a queue on its exit and the road's own lower limits within
   * braking distance allow.
   */
  private static double forRoadAhead(Vehicle vehicle, double desired, double comfortable) {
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
      if (end == LaneRoute.End.TAKE_EXIT) {
        section = Objects.requireNonNull(section.exit);
        Vehicle tail = section.lane.tail();
        highest =
            Math.min(
                highest,
                vehicle.following.behind(vehicle.speed, desired, vehicle.gapTo(tail), tail.speed));
      } else {
        section = end == LaneRoute.End.CONTINUE ? section.next : null;
      }
      double limit = section == null ? vehicle.arrivalSpeed : vehicle.usualSpeedOn(section);
      highest = Math.min(highest, Math.max(comfortable, slowingTo(vehicle, limit, distanceM)));
    }
    return highest;
  }

  /** How far ahead the road can limit the next speed. */
  private static double sightM(Vehicle vehicle, double speed) {
    double next = speed + vehicle.type.accel() * CarFollowing.STEP_S;
    return vehicle.following.safeGap(next, 0) + next + vehicle.spacingM();
  }

  private static boolean stopsAtSignal(Vehicle vehicle, LaneSection section, double distanceM) {
    return section.light != MeterTiming.Light.GREEN
        && distanceM >= CarFollowing.brakingDistance(vehicle.speed, vehicle.type.decel());
  }

  /** The speed from which comfortable braking reaches a limit where it starts. */
  private static double slowingTo(Vehicle vehicle, double limit, double distanceM) {
    double decel = vehicle.type.decel();
    double halfStep = decel * CarFollowing.STEP_S / 2;
    return Math.sqrt((limit + halfStep) * (limit + halfStep) + 2 * decel * Math.max(0, distanceM))
        - halfStep;
  }

  private static double forLaneChanges(
      Vehicle vehicle, double lowest, double wanted, double highest) {
    double cap = vehicle.passingCap >= lowest ? vehicle.passingCap : Vehicle.NO_ADVICE;
    double advised = Math.min(vehicle.advisedSpeed, cap);
    if (vehicle.haste != 0 && advised > highest) {
      return (wanted + (vehicle.haste > 0 ? highest : lowest)) / 2;
    }
    return wanted - vehicle.type.habits().cooperative() * Math.max(0, wanted - advised);
  }
}
