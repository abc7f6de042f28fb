package org.weft.environment.micro;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weft.model.loop.LoopSample;

/**
 * A loop at one point of a lane. As SUMO's E1 detector does, it counts a vehicle when its rear has
 * passed, and takes its speed from the time for which it covered the point.
 */
final class InductionLoop {
  final double positionM;

  /** The next loop on its lane. */
  @Nullable InductionLoop next;

  private final IdentityHashMap<Vehicle, Cover> covering = new IdentityHashMap<>(2);
  private int count;
  private double coveredS;
  private double speedSum;

  /** How far a vehicle has moved over the loop, and in what time. */
  private record Cover(double metres, double seconds) {
    static final Cover NONE = new Cover(0, 0);
  }

  InductionLoop(double positionM) {
    this.positionM = positionM;
  }

  /** Shows a vehicle the first loop of its lane that it has not passed. */
  static void watch(Vehicle vehicle) {
    InductionLoop loop = vehicle.loop;
    for (; loop != null && loop.positionM <= vehicle.positionM; loop = loop.next) {
      loop.covering.remove(vehicle);
    }
    loop = vehicle.section.lane.firstLoop;
    while (loop != null && loop.positionM < vehicle.rearM()) {
      loop = loop.next;
    }
    vehicle.approach(loop);
  }

  /** Records the step in which a vehicle's front came from a position. */
  static void record(Vehicle vehicle, double fromM) {
    InductionLoop loop = vehicle.loop;
    for (; loop != null && loop.positionM < vehicle.positionM; loop = loop.next) {
      if (loop.cover(vehicle, fromM, vehicle.positionM, CarFollowing.STEP_S)) {
        vehicle.approach(loop.next);
      }
    }
  }

  /** A vehicle that leaves its lane at a section's end rolls off the loops that it covers. */
  static void rollOff(Vehicle vehicle) {
    double frontM = vehicle.positionM;
    InductionLoop loop = vehicle.loop;
    for (; loop != null && loop.positionM < frontM; loop = loop.next) {
      loop.cover(vehicle, frontM, frontM + vehicle.lengthM, vehicle.lengthM / vehicle.speed);
    }
  }

  /** Writes what some loops side by side have measured since the last sample, as one loop. */
  static void take(List<InductionLoop> loops, LoopSample sample, int index, boolean givesSpeed) {
    int count = 0;
    double coveredS = 0;
    double speedSum = 0;
    for (InductionLoop loop : loops) {
      count += loop.count;
      coveredS += loop.coveredS / loops.size();
      speedSum += loop.speedSum;
      loop.count = 0;
      loop.coveredS = 0;
      loop.speedSum = 0;
    }
    sample.count()[index] = count;
    sample.occupancy()[index] = Math.min(100, 100 * coveredS / sample.durationS());
    if (givesSpeed && count > 0) {
      sample.speed()[index] = 3.6 * speedSum / count;
    }
  }

  /** Returns whether the vehicle's rear has passed. */
  private boolean cover(Vehicle vehicle, double fromM, double toM, double durationS) {
    double clearM = positionM + vehicle.lengthM;
    double metres = Math.max(0, Math.min(toM, clearM) - Math.max(fromM, positionM));
    double seconds = toM > fromM ? durationS * metres / (toM - fromM) : durationS;
    coveredS += seconds;
    Cover before = Objects.requireNonNullElse(covering.remove(vehicle), Cover.NONE);
    Cover whole = new Cover(before.metres + metres, before.seconds + seconds);
    if (toM <= clearM) {
      covering.put(vehicle, whole);
      return false;
    }
    count++;
    speedSum += whole.seconds > 0 ? whole.metres / whole.seconds : vehicle.speed;
    return true;
  }
}
