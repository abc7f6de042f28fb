package org.weft.environment.micro;

import org.jspecify.annotations.Nullable;

/**
 * A lane from where it begins to where it ends, with its vehicles in a linked list. Two standing
 * vehicles far beyond its ends close the list, so that every vehicle has a leader and a follower.
 */
final class ContinuousLane {
  private static final double FAR_M = 1e7;

  final Vehicle front;
  final Vehicle back;

  /** During a pass from the road's end: the last vehicle met, and the room that all those take. */
  Vehicle nearestAhead;

  double occupiedAheadM;

  @Nullable InductionLoop firstLoop;
  private @Nullable InductionLoop lastLoop;

  ContinuousLane(DriverType anyType) {
    LaneSection nowhere = new LaneSection(this, 0, 0, 1, 0);
    front = new Vehicle(anyType, 1, false, 0, nowhere);
    back = new Vehicle(anyType, 1, false, 0, nowhere);
    front.positionM = FAR_M;
    back.positionM = -FAR_M;
    front.follower = back;
    back.leader = front;
    nearestAhead = front;
  }

  /** Adds a loop downstream of those that it has. */
  void add(InductionLoop loop) {
    if (lastLoop == null) {
      firstLoop = loop;
    } else {
      lastLoop.next = loop;
    }
    lastLoop = loop;
  }

  static void insertBehind(Vehicle leader, Vehicle vehicle) {
    vehicle.leader = leader;
    vehicle.follower = leader.follower;
    leader.follower.leader = vehicle;
    leader.follower = vehicle;
  }

  static void remove(Vehicle vehicle) {
    vehicle.leader.follower = vehicle.follower;
    vehicle.follower.leader = vehicle.leader;
  }
}
