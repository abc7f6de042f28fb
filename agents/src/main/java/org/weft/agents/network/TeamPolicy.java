package org.weft.agents.network;

import java.util.List;

/**
 * The policies of a corridor's agents.
 *
 * @param version how many updates of this training led to it
 * @param agents in the order of the actuators. Agents that share weights share one instance
 */
public record TeamPolicy(int version, List<AgentPolicy> agents) {
  /** Copies the list. */
  public TeamPolicy {
    agents = List.copyOf(agents);
  }

  /** What its agents observe. Agents without weights get the paper's set. */
  public InputSet inputs() {
    return agents.isEmpty() ? InputSet.PAPER : agents.get(0).shape().inputs();
  }
}
