package org.weft.learner.training;

import java.util.ArrayList;
import java.util.List;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;

/**
 * What a policy was trained for, and how much of its training it lacks.
 *
 * @param timings those of its training roads; none if they are unknown
 * @param episodes how many episodes an unfinished training has had, otherwise 0
 * @param plannedEpisodes how many an unfinished training was to have, otherwise 0
 */
public record TrainingRecord(List<ControlTiming> timings, int episodes, int plannedEpisodes) {
  /** The record of a finished training. */
  public static TrainingRecord finished(List<ControlTiming> timings) {
    return new TrainingRecord(timings, 0, 0);
  }

  /** Whether the training stopped early, or is still going on. */
  public boolean isUnfinished() {
    return episodes < plannedEpisodes;
  }

  void write(Encoder out) {
    out.putInt(timings.size());
    timings.forEach(timing -> out.putInt(timing.sampleS()).putInt(timing.stepS()));
    out.putInt(episodes).putInt(plannedEpisodes);
  }

  static TrainingRecord read(Decoder in) {
    List<ControlTiming> timings = new ArrayList<>();
    for (int left = in.getLength(2 * Integer.BYTES); left > 0; left--) {
      timings.add(
          new ControlTiming(in.getInt(1, Integer.MAX_VALUE), in.getInt(1, Integer.MAX_VALUE)));
    }
    return new TrainingRecord(
        List.copyOf(timings), in.getInt(0, Integer.MAX_VALUE), in.getInt(0, Integer.MAX_VALUE));
  }
}
