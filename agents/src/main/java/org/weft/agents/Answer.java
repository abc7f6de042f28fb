package org.weft.agents;

import org.weft.model.fault.Fault;

/** A team member's reply to the request of one step. */
public sealed interface Answer permits Baselines, Decision {
  /** The step of the request. */
  int step();

  /** Who replies: an agent's actuator, or {@link Fault#COORDINATOR}. */
  int member();
}
