package org.weft.environment.micro;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.MeterTiming;
import org.weft.model.control.Tally.EntryWait;

/** An entry: the vehicles that wait there, and its meter. */
final class Entrance {
  private final LaneSection[] lanes;
  private final Deque<Vehicle> waiting = new ArrayDeque<>();
  private final @Nullable MeterTiming meter;
  private int passedMeter;
  private int arrived;
  private int entered;
  private int second;
  private int queuing;
  private int longestWaitS;
  private long waitingS;

  Entrance(LaneSection[] lanes, @Nullable MeterTiming meter) {
    this.lanes = lanes;
    this.meter = meter;
  }

  void add(Vehicle vehicle) {
    vehicle.dueAt = second;
    waiting.add(vehicle);
    arrived++;
  }

  void setRate(double rate) {
    Objects.requireNonNull(meter).setRate(rate);
  }

  void switchSignal() {
    if (meter != null) {
      lanes[0].light = meter.next(lanes[0].passed - passedMeter);
      passedMeter = lanes[0].passed;
    }
  }

  /**
   * Puts the next vehicle on the lane with the most room, at that lane's mean speed, if that is
   * safe.
   */
  @Nullable Vehicle admit() {
    Vehicle vehicle = waiting.peek();
    if (vehicle == null) {
      return null;
    }
    LaneSection lane = lanes[0];
    for (LaneSection other : lanes) {
      if (other.lane.back.leader.positionM > lane.lane.back.leader.positionM) {
        lane = other;
      }
    }
    Vehicle leader = lane.lane.back.leader;
    double desired = vehicle.desiredSpeedOn(lane);
    vehicle.positionM = Math.min(lane.endM, lane.startM + vehicle.lengthM);
    double gapM = vehicle.gapTo(leader);
    if (gapM < 0) {
      return null;
    }
    vehicle.speed = Math.min(desired, meanSpeed(lane));
    if (gapM < vehicle.following.safeGap(vehicle.speed, leader.speed)) {
      return null;
    }
    vehicle.section = lane;
    ContinuousLane.insertBehind(leader, vehicle);
    entered++;
    vehicle.waitedS = second - vehicle.dueAt;
    return waiting.remove();
  }

  int waiting() {
    return waiting.size();
  }

  /** The vehicles that have wanted to enter so far. */
  int arrived() {
    return arrived;
  }

  /** The vehicles that have reached the mainline so far. */
  int joined() {
    return lanes[0].isRamp() ? Objects.requireNonNull(lanes[0].next).passed : entered;
  }

  /** Those that wait, and those on the ramp below half its limit. */
  int queue() {
    return waiting.size() + queuing;
  }

  /** Adds a second to the wait of each vehicle in the {@link #queue}. */
  void readSecond() {
    second++;
    waitingS += waiting.size();
    if (!waiting.isEmpty()) {
      longestWaitS = Math.max(longestWaitS, second - waiting.element().dueAt);
    }
    queuing = 0;
    ContinuousLane lane = lanes[0].lane;
    for (Vehicle on = lane.back.leader;
        !on.equals(lane.front) && on.section.isRamp();
        on = on.leader) {
      if (on.speed < lanes[0].ownLimit / 2) {
        queuing++;
        longestWaitS = Math.max(longestWaitS, ++on.waitedS);
      }
    }
  }

  EntryWait waits(String id) {
    return new EntryWait(id, longestWaitS, waitingS / 3600.0);
  }

  private static double meanSpeed(LaneSection section) {
    double sum = 0;
    int count = 0;
    for (Vehicle on = section.lane.back.leader; on.section.equals(section); on = on.leader) {
      sum += on.speed;
      count++;
    }
    return count == 0 ? section.ownLimit : sum / count;
  }
}
