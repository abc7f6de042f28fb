package org.weft.environment.micro;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.weft.environment.traffic.TripLog;

/** The vehicles on a {@link MicroRoad}, and one step of their motion. */
final class MicroTraffic {
  private static final double GONE = Double.NEGATIVE_INFINITY;

  private final MicroRoad road;
  private final TripLog trips;
  private final Driving driving;
  private final LaneChanging laneChanging;

  /** A vehicle that has stood this long at its lane's end is in a deadlock, and is removed. */
  private final double deadlockS;

  /** From the road's end to its start. */
  private Vehicle[] vehicles = new Vehicle[256];

  /** Their positions after their last move, so that sorting need not fetch the vehicles. */
  private double[] positionsM = new double[vehicles.length];

  private int count;
  private final int[] exited;
  private int removed;
  private int arrived;

  MicroTraffic(MicroRoad road, TripLog trips, double deadlockS, SplittableRandom random) {
    this.deadlockS = deadlockS;
    this.road = road;
    this.trips = trips;
    driving = new Driving(random);
    laneChanging = new LaneChanging(road);
    exited = new int[road.corridor.exitCount()];
  }

  /** Moves all vehicles, and then lets them change lanes. */
  void step(double timeS) {
    road.switchSignals(timeS);
    // Followers first, so that each reacts to its leader's state before this step.
    for (int i = count - 1; i >= 0; i--) {
      positionsM[i] = move(vehicles[i], timeS);
    }
    sort();
    laneChanging.step(vehicles, count, timeS);
  }

  /** Shows every driver the road's new limits and routes. */
  void readRoad() {
    for (int i = 0; i < count; i++) {
      Driving.readRoad(vehicles[i]);
    }
  }

  /** Takes a vehicle that has been put into its section's lane. */
  void add(Vehicle vehicle, double timeS) {
    if (count == vehicles.length) {
      vehicles = Arrays.copyOf(vehicles, 2 * count);
      positionsM = Arrays.copyOf(positionsM, 2 * count);
    }
    vehicle.lookedAtS = timeS;
    vehicle.enter(vehicle.section);
    InductionLoop.watch(vehicle);
    vehicles[count++] = vehicle;
  }

  /** The vehicles on the mainline and the ramps. */
  int count() {
    return count;
  }

  Vehicle get(int index) {
    return vehicles[index];
  }

  /** The vehicles that have left the network, those removed from deadlocks included. */
  int arrived() {
    return arrived;
  }

  int exited(int exit) {
    return exited[exit];
  }

  int removedFromDeadlocks() {
    return removed;
  }

  /** Returns its new position. */
  private double move(Vehicle vehicle, double timeS) {
    double speed = driving.nextSpeed(vehicle);
    if (vehicle.speed < Driving.STANDING_SPEED) {
      speed = stand(vehicle, speed, timeS);
      if (vehicle.stoodS(timeS) > deadlockS && isAtLaneEnd(vehicle)) {
        removed++;
        return remove(vehicle, timeS);
      }
    }
    double fromM = vehicle.positionM;
    vehicle.gained = speed - vehicle.speed;
    vehicle.speed = speed;
    vehicle.positionM += speed * CarFollowing.STEP_S;
    vehicle.clearAdvice();
    return vehicle.positionM > vehicle.eventM ? pass(vehicle, fromM, timeS) : vehicle.positionM;
  }

  /** Returns the next speed of a vehicle that is at rest. */
  private static double stand(Vehicle vehicle, double wanted, double timeS) {
    if (!vehicle.standing) {
      vehicle.stoodAtS = timeS;
      vehicle.startingS = 0;
    }
    double speed = Driving.movingOff(vehicle, wanted);
    vehicle.standing = speed < Driving.STANDING_SPEED;
    return speed;
  }

  /** Takes a vehicle over the loops and the sections' ends that it has reached. */
  private double pass(Vehicle vehicle, double fromM, double timeS) {
    InductionLoop.record(vehicle, fromM);
    while (vehicle.positionM > vehicle.section.endM) {
      LaneSection section = vehicle.section;
      switch (vehicle.route().end()) {
        case CONTINUE -> {
          section.passed++;
          vehicle.leaveSection();
          vehicle.enter(Objects.requireNonNull(section.next));
          vehicle.attentive = true;
        }
        case STOP -> halt(vehicle);
        case TAKE_EXIT -> takeExit(vehicle, Objects.requireNonNull(section.exit), fromM);
        case LEAVE_ROAD -> {
          InductionLoop.rollOff(vehicle);
          return remove(vehicle, timeS);
        }
      }
    }
    return vehicle.positionM;
  }

  private void takeExit(Vehicle vehicle, LaneSection ramp, double fromM) {
    Vehicle tail = ramp.lane.tail();
    if (vehicle.positionM > tail.rearM()) {
      halt(vehicle);
      return;
    }
    exited[vehicle.destination]++;
    InductionLoop.rollOff(vehicle);
    LaneChanging.change(vehicle, ramp, tail);
    // It may have cleared the ramp's loop within this step.
    vehicle.approach(ramp.lane.firstLoop);
    InductionLoop.record(vehicle, fromM);
  }

  private static void halt(Vehicle vehicle) {
    vehicle.positionM = vehicle.section.endM;
    vehicle.speed = 0;
  }

  /** It is the first of its lane here, and has to change. */
  private static boolean isAtLaneEnd(Vehicle vehicle) {
    return vehicle.route().end() == LaneRoute.End.STOP
        && vehicle.route().changes() != 0
        && !vehicle.leader.section.equals(vehicle.section);
  }

  private double remove(Vehicle vehicle, double timeS) {
    trips.finish(vehicle.origin, (int) Math.rint(timeS - vehicle.departS));
    arrived++;
    vehicle.leaveSection();
    ContinuousLane.remove(vehicle);
    return GONE;
  }

  /** Drops the vehicles that have left. The order changes little in a step, so this is linear. */
  private void sort() {
    for (int i = 0; i < count; i++) {
      double positionM = positionsM[i];
      if (positionM == GONE) {
        count--;
        System.arraycopy(vehicles, i + 1, vehicles, i, count - i);
        System.arraycopy(positionsM, i + 1, positionsM, i, count - i);
        i--;
      } else if (i > 0 && positionsM[i - 1] < positionM) {
        Vehicle vehicle = vehicles[i];
        int at = i;
        for (; at > 0 && positionsM[at - 1] < positionM; at--) {
          vehicles[at] = vehicles[at - 1];
          positionsM[at] = positionsM[at - 1];
        }
        vehicles[at] = vehicle;
        positionsM[at] = positionM;
      }
    }
  }
}
