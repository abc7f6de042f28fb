package org.weft.environment.micro;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.Arrivals;
import org.weft.environment.traffic.RoadPlan;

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
    LaneSection nowhere = new LaneSection(this, 0, new RoadPlan.Piece(0, 1), -1, List.of());
    Arrivals.Trip none = new Arrivals.Trip(0, 0, 0, Arrivals.Driver.NON_COMPLIANT);
    front = new Vehicle(none, 0, anyType, 1, nowhere);
    back = new Vehicle(none, 0, anyType, 1, nowhere);
    front.positionM = FAR_M;
    back.positionM = -FAR_M;
    front.follower = back;
    back.leader = front;
    nearestAhead = front;
  }

  /** The vehicle nearest its start, or {@link #front} if it is empty. */
  Vehicle tail() {
    return back.leader;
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
