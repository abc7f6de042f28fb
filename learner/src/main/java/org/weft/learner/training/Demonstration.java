package org.weft.learner.training;

import java.util.List;
import org.weft.agents.Observation;
import org.weft.agents.network.InputSet;
import org.weft.learner.trace.SeenTrace;
import org.weft.model.control.Limits;
import org.weft.model.guard.CommandRange;
import org.weft.model.road.Corridor;

/**
 * What one agent saw in an episode, and what it should have commanded.
 *
 * @param corridor the road
 * @param limits the bounds on its commands
 * @param actuator the agent
 * @param trace the episode
 * @param wanted by step. It may lie beyond a limit, and then anything further out is as good
 */
public record Demonstration(
    Corridor corridor, Limits limits, int actuator, List<SeenTrace.Step> trace, float[] wanted) {
  String role() {
    return Sharing.KIND.roles(corridor).get(actuator);
  }

  /** The command on the road before a step. */
  double applied(int step) {
    return step == 0 ? limits.max(actuator) : trace.get(step - 1).commands()[actuator];
  }

  CommandRange range() {
    return new CommandRange(limits.min(actuator), limits.max(actuator));
  }

  /** The baseline that was recorded at a step. */
  double baseline(int step) {
    return trace.get(step).baselines()[actuator];
  }

  /** What the agent was told at a step, with or without a coordinator. */
  Observation observation(int step, boolean hasCoordinator) {
    return new Observation(
        step,
        InputSet.WIDE,
        trace.get(step).atAgents()[actuator],
        applied(step),
        limits.step(actuator),
        step,
        Double.NaN,
        hasCoordinator);
  }
}
