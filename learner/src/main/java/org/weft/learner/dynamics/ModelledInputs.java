package org.weft.learner.dynamics;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.weft.agents.network.WideInput;
import org.weft.agents.network.WideInput.Unit;

/**
 * The inputs that the dynamics model predicts: a bottleneck's own traffic, as the agent on its
 * outer lane sees it.
 */
final class ModelledInputs {
  static final List<WideInput> ALL =
      List.copyOf(EnumSet.range(WideInput.UPSTREAM_FLOW, WideInput.EXIT_FLOW));

  private static final Set<WideInput> OF_OWN_LANE =
      EnumSet.range(WideInput.GANTRY_OWN_LANE_FLOW, WideInput.APPROACH_OWN_LANE_SPEED);

  /** Those that every agent of a bottleneck sees alike. */
  static final List<WideInput> SHARED =
      ALL.stream().filter(input -> !OF_OWN_LANE.contains(input)).toList();

  /** Keeps the logarithm of a standstill finite. */
  private static final double OFFSET = 0.1;

  private static final double MAX_SPEED = 1.15;
  private static final double MAX_OTHER = 3;

  private ModelledInputs() {}

  /**
   * An input's value in the model's form. A jam changes speeds and densities by a factor, so it
   * takes their logarithms.
   */
  static double encode(WideInput input, double value) {
    boolean isLogarithmic = input.unit() == Unit.SPEED_LIMIT || input.unit() == Unit.DENSITY;
    return isLogarithmic ? StrictMath.log(value + OFFSET) : value;
  }

  /** Keeps a drawn value to what a detector can report. */
  static Scalar bound(WideInput input, Scalar drawn) {
    double max = input.unit() == Unit.SPEED_LIMIT ? MAX_SPEED : MAX_OTHER;
    return drawn.clip(encode(input, 0), encode(input, max));
  }
}
