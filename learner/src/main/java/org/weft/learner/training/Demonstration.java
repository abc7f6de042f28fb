package org.weft.learner.training;

import java.util.Arrays;
import org.weft.agents.Observation;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.WideInput;
import org.weft.environment.episode.Trace;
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
    Corridor corridor, Limits limits, int actuator, Trace trace, float[] wanted) {
  String role() {
    return Sharing.KIND.roles(corridor).get(actuator);
  }

  /** The command on the road before a step. */
  double applied(int step) {
    return step == 0 ? limits.max(actuator) : trace.steps().get(step - 1).commands()[actuator];
  }

  CommandRange range() {
    return new CommandRange(limits.min(actuator), limits.max(actuator));
  }

  /** The baseline that was recorded at a step. */
  double baseline(int step) {
    float share = trace.steps().get(step).inputs()[actuator][WideInput.BASELINE.index()];
    return limits.min(actuator) + share * (limits.max(actuator) - limits.min(actuator));
  }

  /** What the agent was told at a step, with or without a coordinator. */
  Observation observation(int step, boolean hasCoordinator) {
    float[] readings =
        Arrays.copyOf(trace.steps().get(step).inputs()[actuator], InputSet.WIDE.readings());
    return new Observation(
        step,
        InputSet.WIDE,
        readings,
        applied(step),
        limits.step(actuator),
        step,
        Double.NaN,
        hasCoordinator);
  }
}
