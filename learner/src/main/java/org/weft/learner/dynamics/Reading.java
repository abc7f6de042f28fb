package org.weft.learner.dynamics;

import java.util.List;
import org.weft.agents.network.InputSet;

/**
 * The first readings of {@link InputSet#WIDE}, in its order, for an agent on the outer lane. They
 * are means over a control step, or over its last sample where the name says so.
 */
enum Reading {
  UPSTREAM_FLOW,
  UPSTREAM_SPEED,
  GANTRY_FLOW,
  GANTRY_SPEED,
  APPROACH_FLOW,
  APPROACH_SPEED,
  FLOW,
  SPEED,
  DOWNSTREAM_FLOW,
  DOWNSTREAM_SPEED,
  LATEST_UPSTREAM_FLOW,
  LATEST_GANTRY_FLOW,
  LATEST_SPEED,
  DENSITY,
  LATEST_DENSITY,
  OWN_GANTRY_FLOW,
  OWN_GANTRY_SPEED,
  OWN_APPROACH_FLOW,
  OWN_APPROACH_SPEED,
  LATEST_OUTER_APPROACH_FLOW,
  LATEST_OUTER_APPROACH_SPEED,
  LATEST_OUTER_FLOW,
  LATEST_OUTER_SPEED,
  LATEST_RAMP_LANE_FLOW,
  LATEST_RAMP_LANE_SPEED,
  QUEUE,
  RAMP_ARRIVALS,
  RAMP_FLOW,
  EXIT_FLOW;

  static final List<Reading> ALL = List.of(values());

  /** The veh/h that a flow of 1 stands for. */
  static final double FLOW_SCALE = 2000;

  /** Keeps the logarithm of a standstill finite. */
  private static final double OFFSET = 0.1;

  private static final double MAX_SPEED = 1.15;
  private static final double MAX_OTHER = 3;

  /** A jam changes speeds and densities by a factor, so the model works with their logarithms. */
  private final boolean isLogarithmic = name().endsWith("SPEED") || name().endsWith("DENSITY");

  private final double max = name().endsWith("SPEED") ? MAX_SPEED : MAX_OTHER;

  /** Whether the other agents of a bottleneck see the same value. */
  boolean isShared() {
    return !name().startsWith("OWN_");
  }

  /** Its value among an agent's inputs, in the model's form. */
  @SuppressWarnings("EnumOrdinal") // The order is that of the inputs.
  double of(float[] inputs) {
    return encode(inputs[ordinal()]);
  }

  /** Keeps a drawn value to what a detector can report. */
  Scalar bound(Scalar drawn) {
    return drawn.clip(encode(0), encode(max));
  }

  private double encode(double value) {
    return isLogarithmic ? StrictMath.log(value + OFFSET) : value;
  }
}
