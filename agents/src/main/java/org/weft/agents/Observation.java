package org.weft.agents;

import java.util.Arrays;
import org.weft.agents.network.InputSet;
import org.weft.model.guard.CommandRange;

/**
 * What one agent is told at a step. Its baseline comes separately, from the coordinator.
 *
 * @param step the control step
 * @param set which readings it has
 * @param readings those readings, scaled
 * @param applied the command now on the road
 * @param maxChange how far that may move in this step (Eqs. 42 and 45)
 * @param baselineStep the step of the broadcast that holds
 * @param fallback what replaces the baseline if none holds, otherwise NaN
 * @param anchors whether the command returns to the baseline at this step (Eq. 32)
 */
public record Observation(
    int step,
    InputSet set,
    float[] readings,
    double applied,
    double maxChange,
    int baselineStep,
    double fallback,
    boolean anchors) {

  /**
   * Eq. 46: the readings, the baseline and the previous command. The last value is Eq. 32's case,
   * or in the wide set the change that the baseline asks for.
   */
  public float[] inputs(CommandRange range, double baseline) {
    float[] inputs = Arrays.copyOf(readings, set.size());
    inputs[readings.length] = (float) range.share(baseline);
    inputs[readings.length + 1] = (float) range.share(applied);
    if (anchors) {
      inputs[readings.length + 2] =
          set == InputSet.PAPER ? 1 : (float) ((nearestReachable(baseline) - applied) / maxChange);
    }
    return inputs;
  }

  /** The nearest command that the actuator can reach in this step. */
  public double nearestReachable(double command) {
    return Math.max(applied - maxChange, Math.min(applied + maxChange, command));
  }
}
