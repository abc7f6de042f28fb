package org.weft.environment.micro;

import org.weft.environment.traffic.Easing;

/** Eases a driver off for the signs overhead and ahead. */
final class SignReading {

  private SignReading() {}

  /**
   * Finds the sign ahead whose easing must start first. Returns from where any sign concerns it.
   */
  static double lookAhead(Vehicle vehicle) {
    vehicle.signM = Double.POSITIVE_INFINITY;
    double earliestM = Double.POSITIVE_INFINITY;
    double horizonM = vehicle.section.endM + Easing.SIGHT_M;
    LaneSection section = vehicle.section;
    while (section.next != null && section.endM < horizonM && vehicle.continuesAfter(section)) {
      section = section.next;
      double speed = vehicle.desiredSpeedOn(section);
      double startM = section.startM - Easing.distanceM(vehicle.usualSpeed, speed);
      if (speed < vehicle.usualSpeedOn(section) && startM < earliestM) {
        earliestM = startM;
        vehicle.signM = section.startM;
        vehicle.signSpeed = speed;
      }
    }
    boolean eases = vehicle.desiredSpeed < vehicle.usualSpeed || !Double.isNaN(vehicle.ceiling);
    return eases
        ? Double.NEGATIVE_INFINITY
        : Math.max(vehicle.signM - Easing.SIGHT_M, earliestM - 2 * vehicle.usualSpeed);
  }

  /** The highest speed that signs allow in the next step, or infinity if none holds it back. */
  static double nextCeiling(Vehicle vehicle) {
    double wanted = vehicle.desiredSpeed;
    double distanceM = vehicle.signM - vehicle.positionM;
    if (distanceM < Easing.SIGHT_M) {
      double afterStepM = distanceM - vehicle.speed * CarFollowing.STEP_S;
      wanted = Math.min(wanted, Easing.speedBefore(vehicle.signSpeed, afterStepM));
    }
    if (wanted >= vehicle.usualSpeed) {
      vehicle.ceiling = Double.NaN;
      return Double.POSITIVE_INFINITY;
    }
    double last = Double.isNaN(vehicle.ceiling) ? vehicle.speed : vehicle.ceiling;
    vehicle.ceiling = Easing.nextCeiling(last, wanted, CarFollowing.STEP_S);
    return vehicle.ceiling;
  }
}
