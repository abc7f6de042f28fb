package org.weft.environment.episode;

import java.util.List;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Tally;

/**
 * An episode's totals, from the true traffic even where detectors were faulty.
 *
 * @param totalTimeSpentVehH time spent by all vehicles, those waiting to enter included
 * @param delayVehH the part of it beyond free flow
 * @param reward Eq. 49, summed over the steps
 * @param tally the plant's counts at the end
 * @param diagnosis where the delay was, and who bore it
 * @param segments one for each watched segment
 * @param entries one for each entry
 * @param warnings what the plant has to say about the episode
 */
public record EpisodeTotals(
    double totalTimeSpentVehH,
    double delayVehH,
    double reward,
    Tally tally,
    Diagnosis diagnosis,
    List<SegmentTotals> segments,
    List<EntryTotals> entries,
    List<String> warnings) {
  /** The same totals with these warnings. */
  public EpisodeTotals withWarnings(List<String> texts) {
    return new EpisodeTotals(
        totalTimeSpentVehH, delayVehH, reward, tally, diagnosis, segments, entries, texts);
  }

  /**
   * An entry's queue, with the vehicles that wait to enter.
   *
   * @param meanQueueVeh its mean length
   * @param maxQueueVeh its greatest length
   * @param queueVehH the time spent in it
   * @param ownQueueVehH the part of that time due to growth while the segment beyond flowed
   */
  public record EntryTotals(
      double meanQueueVeh, double maxQueueVeh, double queueVehH, double ownQueueVehH) {}

  /**
   * A watched segment's totals.
   *
   * @param speedKmh distance travelled over time spent
   * @param queueVeh its on-ramp's mean queue
   * @param maxQueueVeh its on-ramp's longest queue
   * @param risk mean merge plus diverge risk; NaN without equations, or if too many of their inputs
   *     were held
   * @param timeLossVehH time in the segment beyond that at its speed limit, plus time in the queue
   * @param extrapolated the share of the risk equations' inputs that were held at three standard
   *     deviations; NaN without equations
   */
  public record SegmentTotals(
      double speedKmh,
      double queueVeh,
      double maxQueueVeh,
      double risk,
      double timeLossVehH,
      double extrapolated) {
    /** Whether the segment has a risk equation. */
    public boolean hasEquations() {
      return !Double.isNaN(extrapolated);
    }
  }
}
