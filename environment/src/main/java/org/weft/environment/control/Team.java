package org.weft.environment.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.agents.Agent;
import org.weft.agents.Baselines;
import org.weft.agents.Decision;
import org.weft.agents.Observation;
import org.weft.coordinator.Coordinator;
import org.weft.model.control.Situation;

/** The coordinator and the agents, as the loop reaches them. Any of them may fail to answer. */
public interface Team {
  /** Whether there is a coordinator. Without one, agents act alone. */
  boolean hasCoordinator();

  /** Starts the members that should be running at a step. */
  void beginStep(int step);

  /** Asks the {@link Coordinator} for baselines, which it also broadcasts to the agents. */
  Optional<Baselines> plan(int step, Situation situation);

  /** Asks each {@link Agent} for its command. Returns those that came in time, by actuator. */
  Map<Integer, Decision> decide(List<Observation> observations);
}
