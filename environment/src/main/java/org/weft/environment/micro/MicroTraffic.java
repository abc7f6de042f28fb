package org.weft.environment.micro;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import org.weft.environment.traffic.Places;
import org.weft.environment.traffic.RampShape;
import org.weft.environment.traffic.TripLog;

/** The vehicles on a {@link MicroRoad}, and one step of their motion. */
final class MicroTraffic {
  private static final double STANDING_SPEED = 0.1;

  final TripLog trips;
  private final MicroRoad road;
  private final Driving driving;

  /** A vehicle that has stood this long at its lane's end is in a deadlock, and is removed. */
  private final double deadlockS;

  /** From the road's end to its start. */
  private Vehicle[] vehicles = new Vehicle[256];

  private int count;

  /** When each vehicle on an off-ramp reaches its end. Nothing holds them up there. */
  private final Queue<Leaving> leaving =
      new PriorityQueue<>(Comparator.comparingDouble(Leaving::timeS));

  private final int[] exited;
  private int removed;
  private int leftLanes;

  private record Leaving(Vehicle vehicle, double timeS) {}

  MicroTraffic(MicroRoad road, double deadlockS, SplittableRandom random) {
    this.deadlockS = deadlockS;
    this.road = road;
    trips = new Places(road.corridor).tripLog();
    driving = new Driving(road.rampLimit, random);
    exited = new int[road.corridor.exitCount()];
  }

  /** Moves all vehicles, and then lets them change lanes. */
  void step(double timeS) {
    while (!leaving.isEmpty() && leaving.element().timeS() <= timeS) {
      finish(leaving.remove().vehicle(), timeS);
    }
    for (LaneSection section : road.sections) {
      section.occupiedM = 0;
    }
    // Followers first, so that each reacts to its leader's state before this step.
    for (int i = count - 1; i >= 0; i--) {
      move(vehicles[i], timeS);
    }
    sort();
    for (int i = road.sections.size() - 1; i >= 0; i--) {
      LaneSection section = road.sections.get(i);
      LaneSection next = section.next;
      section.occupiedBeyondM = next == null ? 0 : next.occupiedM + next.occupiedBeyondM;
    }
    LaneChanging.step(road, vehicles, count, timeS);
  }

  /** Shows every driver the road's new limits and routes. */
  void readRoad() {
    for (int i = 0; i < count; i++) {
      Driving.readRoad(vehicles[i]);
    }
  }

  /** Takes a vehicle that has been put at the back of a lane. */
  void add(Vehicle vehicle) {
    if (count == vehicles.length) {
      vehicles = Arrays.copyOf(vehicles, 2 * count);
    }
    Driving.readRoad(vehicle);
    InductionLoop.watch(vehicle);
    place(vehicle, count++);
  }

  /** The vehicles on the mainline and on-ramps. */
  int count() {
    return count;
  }

  Vehicle get(int index) {
    return vehicles[index];
  }

  /** The vehicles that have left the network, those removed from deadlocks included. */
  int arrived() {
    return leftLanes - onOffRamps();
  }

  int onOffRamps() {
    return leaving.size();
  }

  int exited(int exit) {
    return exited[exit];
  }

  int removedFromDeadlocks() {
    return removed;
  }

  private void move(Vehicle vehicle, double timeS) {
    double speed = driving.nextSpeed(vehicle);
    vehicle.accelerating = speed > vehicle.speed;
    vehicle.speed = speed;
    double fromM = vehicle.positionM;
    vehicle.positionM += speed * CarFollowing.STEP_S;
    if (vehicle.positionM > vehicle.loopM) {
      InductionLoop.record(vehicle, fromM);
    }
    vehicle.standingS = speed < STANDING_SPEED ? vehicle.standingS + CarFollowing.STEP_S : 0;
    vehicle.clearAdvice();
    while (vehicle.positionM > vehicle.section.endM) {
      passSectionEnd(vehicle, timeS);
    }
    if (vehicle.standingS > deadlockS && isAtLaneEnd(vehicle)) {
      removed++;
      finish(vehicle, timeS);
      remove(vehicle);
    }
    vehicle.section.occupiedM += vehicle.lengthM + vehicle.minGapM;
  }

  private void passSectionEnd(Vehicle vehicle, double timeS) {
    LaneSection section = vehicle.section;
    switch (section.routes[vehicle.destination].end()) {
      case CONTINUE -> {
        section.passed++;
        vehicle.section = Objects.requireNonNull(section.next);
        vehicle.attentive = true;
        Driving.readRoad(vehicle);
      }
      case STOP -> {
        vehicle.positionM = section.endM;
        vehicle.speed = 0;
      }
      case TAKE_EXIT -> {
        exited[vehicle.destination]++;
        InductionLoop.rollOff(vehicle);
        if (section.exitLoop != null) {
          section.exitLoop.pass(vehicle);
        }
        double meanSpeed = (vehicle.speed + 3 * road.rampLimit * vehicle.speedFactor) / 4;
        leaving.add(new Leaving(vehicle, timeS + RampShape.OFF_RAMP_M / meanSpeed));
        remove(vehicle);
      }
      case LEAVE_ROAD -> {
        finish(vehicle, timeS);
        InductionLoop.rollOff(vehicle);
        remove(vehicle);
      }
    }
  }

  /** It is the first of its lane here, and has to change. */
  private static boolean isAtLaneEnd(Vehicle vehicle) {
    LaneSection section = vehicle.section;
    return section.routes[vehicle.destination].end() == LaneRoute.End.STOP
        && !vehicle.leader.section.equals(section);
  }

  private void finish(Vehicle vehicle, double timeS) {
    trips.finish(vehicle.origin, (int) Math.rint(timeS - vehicle.departS));
  }

  private void remove(Vehicle vehicle) {
    leftLanes++;
    ContinuousLane.remove(vehicle);
    vehicle.positionM = Double.NaN;
  }

  /** Drops the vehicles that have left. The order changes little in a step, so this is linear. */
  private void sort() {
    int before = count;
    count = 0;
    for (int i = 0; i < before; i++) {
      if (!Double.isNaN(vehicles[i].positionM)) {
        place(vehicles[i], count++);
      }
    }
  }

  private void place(Vehicle vehicle, int from) {
    int at = from;
    while (at > 0 && vehicles[at - 1].positionM < vehicle.positionM) {
      vehicles[at] = vehicles[at - 1];
      at--;
    }
    vehicles[at] = vehicle;
  }
}
