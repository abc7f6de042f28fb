package org.weft.model.road;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One carriageway, and the numbering that every array in Weft follows.
 *
 * <ul>
 *   <li>Segments run downstream. Lane index 0 is the outermost lane, which users call lane 1.
 *   <li>A cell is one lane of one segment, numbered by {@link #cell}.
 *   <li>Entry 0 is the mainline, and the on-ramps follow. Exits are the off-ramps.
 *   <li>Actuators run downstream: a segment's meter, then its signs from the outside in.
 * </ul>
 */
public final class Corridor {
  /** The id of entry 0. */
  public static final String MAIN_ENTRY = "main";

  /** How far before a bottleneck a gantry may end, and still serve it. */
  public static final double GANTRY_REACH_M = 3000;

  private final List<Segment> segments;
  private final double rampSpeedLimitKmh;
  private final int[] firstCell;
  private final int[] entryBySegment;
  private final int[] exitBySegment;
  private final List<Integer> entrySegments = new ArrayList<>(List.of(0));
  private final List<String> entryIds = new ArrayList<>(List.of(MAIN_ENTRY));
  private final List<Integer> exitSegments = new ArrayList<>();
  private final List<String> exitIds = new ArrayList<>();
  private final List<Actuator> actuators;
  private final List<Integer> watched;

  /** Numbers the parts of a list of segments. */
  public Corridor(List<Segment> segments, double rampSpeedLimitKmh) {
    this.segments = List.copyOf(segments);
    this.rampSpeedLimitKmh = rampSpeedLimitKmh;
    firstCell = new int[segments.size() + 1];
    entryBySegment = new int[segments.size()];
    exitBySegment = new int[segments.size()];
    List<Actuator> devices = new ArrayList<>();
    for (int m = 0; m < segments.size(); m++) {
      Segment segment = segments.get(m);
      firstCell[m + 1] = firstCell[m] + segment.lanes();
      entryBySegment[m] = segment.onRamp().isPresent() ? entryIds.size() : -1;
      exitBySegment[m] = segment.offRamp().isPresent() ? exitIds.size() : -1;
      if (segment.onRamp().isPresent()) {
        OnRamp ramp = segment.onRamp().get();
        if (ramp.metered()) {
          devices.add(new Actuator.Meter(ramp.id(), m, entryIds.size(), ramp));
        }
        entrySegments.add(m);
        entryIds.add(ramp.id());
      }
      if (segment.offRamp().isPresent()) {
        exitSegments.add(m);
        exitIds.add(segment.offRamp().get().id());
      }
      for (int lane = 0; segment.gantry() && lane < segment.lanes(); lane++) {
        devices.add(
            new Actuator.Sign(segment.id() + "." + (lane + 1), m, bottleneckAfter(m), lane));
      }
    }
    actuators = List.copyOf(devices);
    watched =
        IntStream.range(0, segments.size())
            .filter(m -> isWatched(segments.get(m)))
            .boxed()
            .toList();
  }

  /** The segments, upstream first. */
  public List<Segment> segments() {
    return segments;
  }

  /** The segment with an index. */
  public Segment segment(int index) {
    return segments.get(index);
  }

  /** The speed limit on ramps. */
  public double rampSpeedLimitKmh() {
    return rampSpeedLimitKmh;
  }

  /** How many cells there are. */
  public int cellCount() {
    return firstCell[segments.size()];
  }

  /** The index of a lane's cell. */
  public int cell(int segment, int lane) {
    return firstCell[segment] + lane;
  }

  /**
   * The index that a lane has in another segment. Lanes line up at the median, so the result is
   * negative if the other segment has no such lane.
   */
  public int laneIn(int otherSegment, int segment, int lane) {
    return lane + segment(otherSegment).lanes() - segment(segment).lanes();
  }

  /** The ids of the entries. */
  public List<String> entryIds() {
    return List.copyOf(entryIds);
  }

  /** How many entries there are, the mainline included. */
  public int entryCount() {
    return entryIds.size();
  }

  /** The segment that an entry feeds. */
  public int entrySegment(int entry) {
    return entrySegments.get(entry);
  }

  /** The entry of a segment's on-ramp, or -1 if it has none. */
  public int entryAt(int segment) {
    return entryBySegment[segment];
  }

  /** The ids of the off-ramps. */
  public List<String> exitIds() {
    return List.copyOf(exitIds);
  }

  /** How many off-ramps there are. */
  public int exitCount() {
    return exitIds.size();
  }

  /** The segment that an off-ramp leaves. */
  public int exitSegment(int exit) {
    return exitSegments.get(exit);
  }

  /** The exit of a segment's off-ramp, or -1 if it has none. */
  public int exitAt(int segment) {
    return segment >= 0 && segment < exitBySegment.length ? exitBySegment[segment] : -1;
  }

  /** The signs and meters. Every array of commands has this order. */
  public List<Actuator> actuators() {
    return actuators;
  }

  /** The roadside box of an actuator: a meter's own id, or the segment of a sign's gantry. */
  public String boxOf(int actuator) {
    Actuator device = actuators().get(actuator);
    return device instanceof Actuator.Sign ? segment(device.segment()).id() : device.id();
  }

  /** The segments that have a meter or a risk model. They are measured in thirds and reported. */
  public List<Integer> watchedSegments() {
    return watched;
  }

  private static boolean isWatched(Segment segment) {
    return segment.isMetered() || segment.risk().isPresent();
  }

  /** A gantry serves the next watched segment in reach, or else the next merge, or else itself. */
  private int bottleneckAfter(int gantry) {
    List<Predicate<Segment>> preferences =
        List.of(Corridor::isWatched, segment -> segment.onRamp().isPresent());
    for (Predicate<Segment> wanted : preferences) {
      double distanceM = 0;
      for (int m = gantry + 1; m < segments.size() && distanceM <= GANTRY_REACH_M; m++) {
        if (wanted.test(segments.get(m))) {
          return m;
        }
        distanceM += segments.get(m).lengthM();
      }
    }
    return gantry;
  }
}
