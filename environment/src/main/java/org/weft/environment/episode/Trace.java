package org.weft.environment.episode;

import java.util.List;
import org.weft.agents.network.InputSet;

/**
 * What the agents saw, what was commanded and where the vehicles went in one exploring episode. A
 * dynamics model is fitted to many of these. Its arrays must not be changed.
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
   * @param inputs by agent, its inputs in {@link InputSet#WIDE} before the step
   * @param commands by actuator, what the guard applied
   * @param arrivals by sample and entry, the vehicles that wanted to enter
   * @param entered by entry, the vehicles that joined the mainline
   * @param onSegments by segment, the mean number of vehicles in the last sample
   * @param vehicles all vehicles at the step's end, with those on ramps or waiting to enter
   */
  public record Step(
      float[][] inputs,
      float[] commands,
      float[][] arrivals,
      float[] entered,
      float[] onSegments,
      float vehicles) {}
}
