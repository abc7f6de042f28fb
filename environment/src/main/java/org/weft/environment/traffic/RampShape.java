package org.weft.environment.traffic;

import org.weft.model.road.OnRamp;

/** The lengths of a generated road's ramps. */
public final class RampShape {
  /** From the stop line to the merge. */
  public static final double METER_TO_MERGE_M = 100;

  /** What an on-ramp has before its storage. */
  public static final double RUN_IN_M = 50;

  /** From the stop line to the passage loop. */
  public static final double PASSAGE_LOOP_M = 5;

  /** An off-ramp's length. */
  public static final double OFF_RAMP_M = 200;

  private RampShape() {}

  /** From an on-ramp's start to its stop line, for vehicles that stand this far apart. */
  public static double storageM(OnRamp ramp, double queueSpacingM) {
    return ramp.storage() * queueSpacingM + RUN_IN_M;
  }
}
