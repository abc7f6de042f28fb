package org.weft.environment.traffic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.weft.model.input.Settings;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * A corridor lane by lane, with its drivers. Lanes are numbered from the outside, and speeds are
 * m/s.
 *
 * @param stretches the mainline, upstream first
 * @param firstStretch where the main entry's vehicles start
 * @param lastStretch after which those that take no exit leave
 * @param entries by entry
 * @param exits by exit
 * @param shares how common each of a stretch's {@link Stretch#drivers} is. It is empty if those are
 *     the fleet's automated and human drivers
 * @param rows by row of the demand table, what that leaves out of the user's routes; empty on a
 *     generated road
 */
public record RoadPlan(
    List<Stretch> stretches,
    int firstStretch,
    int lastStretch,
    List<Entry> entries,
    List<Exit> exits,
    List<Double> shares,
    List<Row> rows) {

  /**
   * A part of a segment with the same lanes throughout.
   *
   * @param drivers what each kind of driver is like here
   */
  public record Stretch(int segment, double lengthM, List<Lane> lanes, List<Driver> drivers) {}

  /**
   * A lane of a stretch.
   *
   * @param before the lane of the stretch before that leads to it, or a negative number
   */
  public record Lane(double limitMs, int before) {}

  /**
   * A kind of driver.
   *
   * @param name what the user calls it
   * @param attributes those of a SUMO vType
   * @param limitMs the limit for its vehicle class, or infinity
   */
  public record Driver(String name, Settings attributes, double limitMs) {}

  /** A length of a ramp with one limit. */
  public record Piece(double lengthM, double limitMs) {}

  /**
   * An entry. Only an on-ramp's lanes and pieces have a meaning.
   *
   * @param lanes the lanes that it becomes. A ramp with none merges directly
   * @param storageLimitMs the limit before the stop line
   * @param merge from the stop line to the mainline
   */
  public record Entry(
      List<Integer> lanes, double storageLimitMs, Piece merge, Departure departure) {}

  /**
   * An off-ramp.
   *
   * @param lanes the lanes from which it can be taken. Each leads to a lane of its own
   * @param signal the traffic light at its end
   */
  public record Exit(List<Integer> lanes, List<Piece> pieces, Optional<Signal> signal) {}

  /**
   * The vehicles that set off in one row's time.
   *
   * @param arrivalMs the speed to which they slow for the mainline's end, or infinity
   * @param elsewhereVehH the flow of those that use no entry of the corridor
   * @param elsewhereS how long those drive in free flow
   */
  public record Row(double arrivalMs, double elsewhereVehH, double elsewhereS) {}

  /** A fixed-time traffic light, as one approach sees it. */
  public record Signal(double cycleS, double greenS) {}

  /**
   * How vehicles enter.
   *
   * @param lane their lane, or if empty the one with the most room
   * @param givenMs the speed under {@link Speed#GIVEN}, if the driver wants to go as fast
   */
  public record Departure(OptionalInt lane, Speed speed, double givenMs) {
    /** As on a generated road. */
    public static final Departure USUAL = new Departure(OptionalInt.empty(), Speed.LANE_MEAN, 0);

    /** What sets a vehicle's first speed. */
    public enum Speed {
      GIVEN,
      HIGHEST_SAFE,
      LANE_MEAN,
      /** That of the traffic around a gap, which may be anywhere along the first stretch. */
      ANY_GAP
    }
  }

  /** The layout of a generated SUMO network, with the fleet's drivers. */
  public static RoadPlan generated(Scenario scenario) {
    Corridor corridor = scenario.corridor();
    double rampMs = corridor.rampSpeedLimitKmh() / 3.6;
    List<Driver> drivers =
        Stream.of("fleet.cav", "fleet.hdv")
            .map(key -> new Driver(key, scenario.settings().block(key), Double.POSITIVE_INFINITY))
            .toList();
    List<Stretch> stretches = new ArrayList<>();
    for (int m = 0; m < corridor.segments().size(); m++) {
      Segment segment = corridor.segment(m);
      List<Lane> lanes = new ArrayList<>();
      for (int lane = 0; lane < segment.lanes(); lane++) {
        lanes.add(
            new Lane(segment.speedLimitKmh() / 3.6, m > 0 ? corridor.laneIn(m - 1, m, lane) : -1));
      }
      stretches.add(new Stretch(m, segment.lengthM(), lanes, drivers));
    }
    List<Entry> entries = new ArrayList<>();
    for (int entry = 0; entry < corridor.entryCount(); entry++) {
      int m = corridor.entrySegment(entry);
      boolean hasLane = m > 0 && corridor.laneIn(m - 1, m, 0) < 0;
      Piece merge = new Piece(RampShape.METER_TO_MERGE_M, rampMs);
      entries.add(new Entry(hasLane ? List.of(0) : List.of(), rampMs, merge, Departure.USUAL));
    }
    Exit exit =
        new Exit(List.of(0), List.of(new Piece(RampShape.OFF_RAMP_M, rampMs)), Optional.empty());
    List<Exit> exits = Collections.nCopies(corridor.exitCount(), exit);
    return new RoadPlan(stretches, 0, stretches.size() - 1, entries, exits, List.of(), List.of());
  }
}
