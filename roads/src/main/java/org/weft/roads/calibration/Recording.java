package org.weft.roads.calibration;

import java.util.List;
import org.weft.model.traffic.TrafficState;

/**
 * An unbroken period of measured traffic: a simulated run, or a period of detector data.
 *
 * @param name what the report calls it
 * @param startS when it starts, from midnight
 * @param sampleS how long each sample lasts
 * @param start the state at its start
 * @param samples its samples in order
 */
public record Recording(
    String name, int startS, int sampleS, TrafficState start, List<RecordedSample> samples) {
  /** The state before a sample. */
  TrafficState before(int sample) {
    return sample == 0 ? start : samples.get(sample - 1).end();
  }

  int durationS() {
    return samples.size() * sampleS;
  }

  /** How many samples, and at least one, make up a duration. */
  int samplesIn(int seconds) {
    return Math.max(1, (seconds + sampleS / 2) / sampleS);
  }

  /** When a sample starts. */
  int timeOf(int sample) {
    return startS + sample * sampleS;
  }
}
