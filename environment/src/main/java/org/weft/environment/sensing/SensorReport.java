package org.weft.environment.sensing;

import java.util.BitSet;
import java.util.Optional;
import org.weft.model.control.Measurement;
import org.weft.model.loop.LoopSample;

/**
 * All that a road tells its controllers about one sample.
 *
 * @param loops what its loops reported
 * @param exact the true traffic under {@code sensors = exact}, and otherwise nothing
 */
public record SensorReport(LoopSample loops, Optional<Exact> exact) {
  /**
   * The readings of perfect sensors.
   *
   * @param traffic the true traffic
   * @param missing the segments for which it is not to be had
   */
  public record Exact(Measurement traffic, BitSet missing) {}

  /** The report of a road that has only loops. */
  public static SensorReport of(LoopSample loops) {
    return new SensorReport(loops, Optional.empty());
  }
}
