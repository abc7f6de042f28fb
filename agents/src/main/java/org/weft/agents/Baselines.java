package org.weft.agents;

import org.weft.model.fault.Fault;

/**
 * The coordinator's decision, u_base(k) of Eq. 34.
 *
 * @param step see {@link Answer#step}
 * @param commands by actuator
 * @param periodSteps how long they hold
 */
public record Baselines(int step, double[] commands, int periodSteps) implements Answer {
  @Override
  public int member() {
    return Fault.COORDINATOR;
  }
}
