package org.weft.agents;

import java.util.Collections;
import java.util.List;
import org.weft.model.fault.Fault;

/**
 * The coordinator's decision, u_base(k) of Eq. 34.
 *
 * @param step see {@link Answer#step}
 * @param commands by actuator
 * @param periodSteps how long they hold
 * @param controller the name of the controller that gave them
 * @param reasons by actuator, that controller's reason; empty where it gave none
 */
public record Baselines(
    int step, double[] commands, int periodSteps, String controller, List<String> reasons)
    implements Answer {
  /** Baselines that come with no reasons. */
  public Baselines(int step, double[] commands, int periodSteps) {
    this(step, commands, periodSteps, "the coordinator", Collections.nCopies(commands.length, ""));
  }

  @Override
  public int member() {
    return Fault.COORDINATOR;
  }
}
