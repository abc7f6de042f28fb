package org.weft.environment.episode;

import java.util.List;
import org.weft.model.control.Measurement;
import org.weft.model.loop.LoopSample;

/**
 * What the sensors reported, what was commanded and where the vehicles went in one exploring
 * episode. It holds no agent's inputs, so it outlives a change of those. Its arrays must not be
 * changed.
 *
 * @param steps every control step
 */
public record Trace(List<Step> steps) {
  /** Copies the steps. */
  public Trace {
    steps = List.copyOf(steps);
  }

  /**
   * One control step.
   *
   * @param baselines by actuator, its baseline
   * @param commands by actuator, what the guard applied
   * @param loops what the loops reported in each sample that followed
   * @param exact the same samples under {@code sensors = exact}, without thirds; otherwise none
   * @param truth what really happened
   */
  public record Step(
      float[] baselines,
      double[] commands,
      List<LoopSample> loops,
      List<Measurement> exact,
      Truth truth) {}

  /**
   * The true traffic of one step. Flows are counts of vehicles.
   *
   * @param arrivals by sample and entry, those that wanted to enter
   * @param entered by entry, those that joined the mainline
   * @param exited by off-ramp, those that left it
   * @param longestQueues by entry, the longest queue at the end of a sample
   * @param onSegments by segment, the mean number in the last sample
   * @param vehicles all at the step's end, with those on ramps or waiting to enter
   * @param conflicts by segment, with those on its ramps, and last those elsewhere. It is empty if
   *     the plant counts none
   * @param hardBrakes by place, as the conflicts are
   */
  public record Truth(
      float[][] arrivals,
      float[] entered,
      float[] exited,
      float[] longestQueues,
      float[] onSegments,
      float vehicles,
      float[] conflicts,
      float[] hardBrakes) {}
}
