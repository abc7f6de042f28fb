package org.weft.agents;

import org.weft.agents.network.Action;

/** Chooses one agent's actions. */
@FunctionalInterface
public interface Policy {
  /** The action for Eq. 46's inputs at a step. */
  Action act(int step, float[] inputs);
}
