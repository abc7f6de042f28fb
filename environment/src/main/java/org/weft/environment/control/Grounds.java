package org.weft.environment.control;

import java.util.List;
import org.weft.agents.Baselines;
import org.weft.model.control.Measurement;

/**
 * What one step's commands rested on. It holds no text of its own, so a training, which never asks
 * for {@link CommandReasons}, pays nothing for them.
 *
 * @param readings the traffic of the step before, as the controllers and the guard took it to be
 * @param previous the commands of the step before
 * @param silentS by segment, the time since its last usable reading
 * @param unheardS by actuator, the time since its box last heard from anybody
 * @param broadcast the coordinator's last, which may have run out
 * @param origins by actuator, where its baseline came from
 * @param answered by actuator, whether an agent's decision came in time
 */
public record Grounds(
    Measurement readings,
    double[] previous,
    int[] silentS,
    int[] unheardS,
    Baselines broadcast,
    List<Origin> origins,
    boolean[] answered) {

  /** Where a baseline came from. */
  public enum Origin {
    /** The coordinator's broadcast. */
    COORDINATOR,
    /** The actuator's own rule. */
    FALLBACK,
    /** The fail-safe. */
    FAIL_SAFE,
    /** There is no coordinator, and the agent acted alone. */
    NONE
  }
}
