package org.weft.environment.micro;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.MeterTiming;
import org.weft.environment.traffic.Places;
import org.weft.environment.traffic.RoadPlan;

/** One lane of a stretch of the mainline, or a part of a ramp. Limits are m/s. */
final class LaneSection {
  static final int UNSIGNED = 0;
  static final int POSTED = 1;

  final ContinuousLane lane;
  final double startM;
  final double endM;
  final double ownLimit;

  /** Its stretch, or the one that its ramp joins or leaves. */
  final int stretch;

  /** By kind, what the drivers are like here. */
  final List<DriverType> drivers;

  /** Where its events are counted, as {@link Places} numbers them. */
  int place;

  /** Its lane's index in the stretch, or -1 on a ramp. */
  int index = -1;

  /** On the mainline, its segment, and the lane and the cell of that segment that it counts to. */
  int segment;

  int segmentLane;
  int cell;

  @Nullable LaneSection next;
  @Nullable LaneSection outer;
  @Nullable LaneSection inner;

  /** The off-ramp that leaves at its end. */
  @Nullable LaneSection exit;

  /** By destination. */
  LaneRoute[] routes = new LaneRoute[0];

  /** The limit for drivers who ignore signs, and for the others. */
  final double[] limits = new double[2];

  /** Whether an incident keeps drivers out. */
  boolean closed;

  /** The signal at its end. */
  MeterTiming.Light light = MeterTiming.Light.GREEN;

  /** Vehicles that have passed its end. */
  int passed;

  /** The room that vehicles take on it, and on its lane after it. */
  double occupiedM;

  double occupiedBeyondM;

  /** During a pass from the road's end: the first and the latest vehicle that waits to get in. */
  @Nullable Vehicle firstWaiting;

  @Nullable Vehicle lastWaiting;

  LaneSection(
      ContinuousLane lane,
      double startM,
      RoadPlan.Piece piece,
      int stretch,
      List<DriverType> drivers) {
    this.lane = lane;
    this.startM = startM;
    this.stretch = stretch;
    this.drivers = drivers;
    endM = startM + piece.lengthM();
    ownLimit = piece.limitMs();
    Arrays.fill(limits, ownLimit);
  }

  double postedLimit() {
    return limits[POSTED];
  }

  boolean isRamp() {
    return index < 0;
  }

  double lengthM() {
    return endM - startM;
  }

  /** The last section of its lane. */
  LaneSection last() {
    return next == null ? this : next.last();
  }
}
