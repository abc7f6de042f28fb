package org.weft.environment.micro;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.MeterTiming;

/** One lane of a segment, or a part of an on-ramp. Limits are m/s. */
final class LaneSection {
  static final int UNSIGNED = 0;
  static final int POSTED = 1;

  final ContinuousLane lane;
  final double startM;
  final double endM;
  final double ownLimit;
  final int segment;

  /** Its lane's index in the segment, or -1 on a ramp. */
  int index = -1;

  @Nullable LaneSection next;
  @Nullable LaneSection outer;
  @Nullable LaneSection inner;
  @Nullable InductionLoop exitLoop;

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

  LaneSection(ContinuousLane lane, double startM, double endM, double ownLimit, int segment) {
    this.lane = lane;
    this.startM = startM;
    this.endM = endM;
    this.ownLimit = ownLimit;
    this.segment = segment;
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
}
