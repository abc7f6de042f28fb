package org.weft.agents.network;

import org.weft.model.road.Actuator;

/**
 * How an action becomes a residual (Eq. 30).
 *
 * @param speedKmh what a sign's action of 1 stands for
 * @param rate what a meter's action of 1 stands for
 * @param reference what the residual is added to
 */
public record ResidualForm(double speedKmh, double rate, Reference reference) {
  /** What an action of 1 stands for at an actuator. */
  public double scaleOf(Actuator actuator) {
    return actuator instanceof Actuator.Sign ? speedKmh : rate;
  }

  /** What a residual is added to. */
  public enum Reference {
    /** Eq. 32: a new baseline, or else the agent's own last command. */
    PAPER,
    /**
     * The command nearest to the baseline that the actuator can reach in this step, or without a
     * new baseline the command on the road. A residual is then not lost to the bounds on changes.
     */
    REACHABLE
  }
}
