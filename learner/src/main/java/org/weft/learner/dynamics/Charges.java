package org.weft.learner.dynamics;

/**
 * What the teacher pays for, beside time. {@code learner.fit} explains each value.
 *
 * @param overflowWeight a share of the time spent
 * @param conflictS vehicle-seconds for a conflict
 * @param hardBrakeS the same for a hard brake
 * @param signChangeS the same for a change of one sign
 */
record Charges(double overflowWeight, double conflictS, double hardBrakeS, double signChangeS) {
  /** Overflow is charged from this share of a ramp's storage, and softly, over a small range. */
  private static final double FULL = 0.97;

  private static final double OVERFLOW_RANGE = 0.04;
  private static final double TENTH = 0.1;

  /** A move of less than about this share of the largest change leaves a sign as it is. */
  private static final double ROUNDED_AWAY = 0.25;

  private static final double FLICKER_WIDTH = 0.07;

  /** The vehicle-seconds of a stretch's conflicts and hard brakes in a step. */
  Scalar events(BottleneckState.Happenings step) {
    return step.rootConflicts()
        .squared()
        .times(conflictS)
        .plus(step.rootHardBrakes().squared().times(hardBrakeS));
  }

  /**
   * The vehicle-seconds of a sign's step from one command to the next. The charge is all or
   * nothing, so its slope is that of a line to the largest change.
   */
  Scalar signChange(Scalar before, Scalar after, double largestChange) {
    Scalar change = after.minus(before);
    return change.value == 0
        ? Scalar.ZERO
        : change.map(signChangeS, Math.copySign(signChangeS / largestChange, change.value));
  }

  /**
   * No charge, but the slope of the charge that is to be expected from a wish that an agent misses
   * a little. It moves a wish away from where rounding would make its sign flicker.
   */
  Scalar flicker(Scalar wanted, double shown, double largestChange) {
    double move = wanted.value - shown;
    double width = FLICKER_WIDTH * largestChange;
    double chance =
        1 / (1 + StrictMath.exp((ROUNDED_AWAY * largestChange - Math.abs(move)) / width));
    return wanted.map(0, Math.signum(move) * signChangeS * chance * (1 - chance) / width);
  }

  /**
   * The share of the time spent that a ramp's true queue costs in a step. It grows ever more
   * slowly, or a ramp that overflows whatever is done would outweigh the rest of its road.
   */
  Scalar overflow(BottleneckState.Happenings step) {
    Scalar excess =
        step.longestQueue().plus(-FULL).times(1 / OVERFLOW_RANGE).softplus().times(OVERFLOW_RANGE);
    return excess.times(1 / TENTH).plus(1).log().times(overflowWeight * TENTH / StrictMath.log(2));
  }
}
