package org.weft.api;

import java.util.List;
import java.util.Optional;
import org.weft.model.control.Measurement;
import org.weft.model.control.RewardTerms;
import org.weft.model.road.Corridor;

/**
 * An {@link Environment} after a reset or a control step. Observations and commands follow {@link
 * Environment#agents}.
 *
 * @param progress how much of the time window has passed, from 0 to 1
 * @param observations what each agent sees
 * @param readings all of the road's detectors over the step, unscaled, with the time
 * @param cells the true traffic over the step, which no real controller knows
 * @param queues the true vehicles queued at the step's end, by {@link Corridor#entryIds}
 * @param commands what is on the road: km/h for a sign, a share of capacity for a meter
 * @param reward what all agents earned in the step (Eq. 49), or 0 after a reset
 * @param rewardTerms the parts that add up to the reward
 * @param result the episode's totals, after its last step
 */
public record Step(
    double progress,
    List<float[]> observations,
    Measurement readings,
    Cells cells,
    double[] queues,
    double[] commands,
    double reward,
    RewardTerms rewardTerms,
    Optional<EpisodeResult> result) {

  /** Whether the time window is over. Traffic would go on, so this is a truncation. */
  public boolean done() {
    return result.isPresent();
  }
}
