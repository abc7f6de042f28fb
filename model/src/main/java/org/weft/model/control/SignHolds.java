package org.weft.model.control;

import java.util.Arrays;

/** Remembers until when each lowered limit must stand ({@link Limits#holdS}). */
public final class SignHolds {
  private final Limits limits;
  private final int[] untilS;

  /** No sign is held. */
  public SignHolds(Limits limits) {
    this.limits = limits;
    untilS = new int[limits.size()];
  }

  /** A copy that changes on its own. */
  public SignHolds(SignHolds other) {
    limits = other.limits;
    untilS = Arrays.copyOf(other.untilS, other.untilS.length);
  }

  /** Notes the commands that took the place of others at some time. */
  public void record(int timeS, double[] previous, double[] commands) {
    for (int a = 0; a < untilS.length; a++) {
      if (commands[a] != previous[a] && limits.isLowered(a, commands[a])) {
        untilS[a] = timeS + limits.holdS();
      }
    }
  }

  /** By actuator, whether it must keep its command at some time. */
  public boolean[] heldAt(int timeS) {
    boolean[] held = new boolean[untilS.length];
    for (int a = 0; a < held.length; a++) {
      held[a] = timeS < untilS[a];
    }
    return held;
  }
}
