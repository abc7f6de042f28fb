package org.weft.environment.sumo.routes;

import java.util.OptionalDouble;

/**
 * The begin and end of the user's own configuration, from which SUMO takes the times that a file
 * leaves out.
 *
 * @param beginS when the simulation begins
 * @param endS when it ends, if the configuration says so
 */
public record ConfiguredTimes(double beginS, OptionalDouble endS) {
  private static final double DAY_S = 86_400;

  /** When a flow ends that does not say so. */
  public double defaultEndS(double flowBeginS) {
    return endS.orElse(flowBeginS + DAY_S);
  }
}
