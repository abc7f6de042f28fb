package org.weft.environment.micro;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.MeterTiming;
import org.weft.environment.traffic.RoadPlan;
import org.weft.model.control.Tally.EntryWait;

/** An entry: the vehicles that wait there, and its meter. */
final class Entrance {
  /** How finely the highest safe speed is searched, in m/s. */
  private static final double SPEED_STEP = 0.5;

  private final List<LaneSection> lanes;
  private final RoadPlan.Departure departure;
  private final Deque<Vehicle> waiting = new ArrayDeque<>();
  private final @Nullable MeterTiming meter;
  private int passedMeter;
  private int arrived;
  private int entered;
  private int second;
  private int queuing;
  private int longestWaitS;
  private long waitingS;

  Entrance(List<LaneSection> lanes, RoadPlan.Departure departure, @Nullable MeterTiming meter) {
    this.lanes = lanes;
    this.departure = departure;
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
      int passed = 0;
      for (LaneSection lane : lanes) {
        passed += lane.passed;
      }
      MeterTiming.Light light = meter.next(passed - passedMeter);
      for (LaneSection lane : lanes) {
        lane.light = light;
      }
      passedMeter = passed;
    }
  }

  /** Puts the next vehicle on a lane as its departure says, if that is safe. */
  @Nullable Vehicle admit() {
    Vehicle vehicle = waiting.peek();
    if (vehicle == null || !(entersAtStart(vehicle) || entersGap(vehicle))) {
      return null;
    }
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
    return lanes.get(0).isRamp()
        ? lanes.stream().mapToInt(lane -> Objects.requireNonNull(lane.next).passed).sum()
        : entered;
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
    LaneSection first = lanes.get(0);
    double slowSpeed =
        Math.min(first.ownLimit, first.next == null ? first.ownLimit : first.next.ownLimit) / 2;
    for (LaneSection start : lanes) {
      for (Vehicle on = start.lane.tail();
          !on.equals(start.lane.front) && on.section.isRamp();
          on = on.leader) {
        if (on.speed < slowSpeed) {
          queuing++;
          longestWaitS = Math.max(longestWaitS, ++on.waitedS);
        }
      }
    }
  }

  EntryWait waits(String id) {
    return new EntryWait(id, longestWaitS, waitingS / 3600.0);
  }

  private boolean entersAtStart(Vehicle vehicle) {
    LaneSection lane = laneToEnter();
    Vehicle leader = lane.lane.tail();
    vehicle.positionM = Math.min(lane.endM, lane.startM + vehicle.lengthM);
    double gapM = vehicle.gapTo(leader);
    if (gapM < 0) {
      return false;
    }
    double desired = vehicle.desiredSpeedOn(lane);
    double wanted =
        switch (departure.speed()) {
          case GIVEN -> departure.givenMs();
          case HIGHEST_SAFE -> highestSafe(vehicle, desired, gapM, leader);
          case LANE_MEAN, ANY_GAP -> meanSpeed(lane);
        };
    vehicle.speed = Math.min(desired, wanted);
    return entersBehind(leader, vehicle, lane);
  }

  private boolean entersGap(Vehicle vehicle) {
    if (departure.speed() != RoadPlan.Departure.Speed.ANY_GAP) {
      return false;
    }
    for (LaneSection lane : departure.lane().isPresent() ? List.of(laneToEnter()) : lanes) {
      for (Vehicle follower = lane.lane.tail();
          follower.section.equals(lane);
          follower = follower.leader) {
        vehicle.speed = Math.min(vehicle.desiredSpeedOn(lane), follower.speed);
        double gapM = follower.minGapM + follower.following.safeGap(follower.speed, vehicle.speed);
        vehicle.positionM = follower.positionM + gapM + vehicle.lengthM;
        if (vehicle.positionM < lane.endM && entersBehind(follower.leader, vehicle, lane)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean entersBehind(Vehicle leader, Vehicle vehicle, LaneSection lane) {
    if (vehicle.gapTo(leader) < vehicle.following.safeGap(vehicle.speed, leader.speed)) {
      return false;
    }
    vehicle.section = lane;
    ContinuousLane.insertBehind(leader, vehicle);
    return true;
  }

  private LaneSection laneToEnter() {
    if (departure.lane().isPresent()) {
      return lanes.get(Math.min(lanes.size() - 1, departure.lane().getAsInt()));
    }
    LaneSection freest = lanes.get(0);
    for (LaneSection lane : lanes) {
      if (lane.lane.tail().positionM > freest.lane.tail().positionM) {
        freest = lane;
      }
    }
    return freest;
  }

  private static double highestSafe(Vehicle vehicle, double desired, double gapM, Vehicle leader) {
    double speed = desired;
    while (speed > 0 && gapM < vehicle.following.safeGap(speed, leader.speed)) {
      speed -= SPEED_STEP;
    }
    return Math.max(0, speed);
  }

  private static double meanSpeed(LaneSection section) {
    double sum = 0;
    int count = 0;
    for (Vehicle on = section.lane.tail(); on.section.equals(section); on = on.leader) {
      sum += on.speed;
      count++;
    }
    return count == 0 ? section.ownLimit : sum / count;
  }
}
