package org.weft.coordinator.mpc;

/**
 * What a window's planner chose at one step.
 *
 * @param kind what decides the commands
 * @param move the move to follow, by the section's actuator
 * @param reason why, in words
 */
record WindowChoice(Kind kind, double[] move, String reason) {
  enum Kind {
    /** Nothing is restricted. */
    NO_CONTROL,
    /** The move is open, which leaves the commands to the feedback law. */
    FEEDBACK,
    /** The move is a plan's. */
    PLAN
  }
}
