package org.weft.learner.training;

import java.util.List;
import org.weft.agents.network.Rollout;

/**
 * A rollout, and the road on which it was collected.
 *
 * @param road the road's index in the training's list, from 0
 * @param rollout its observations, actions and rewards
 */
public record RoadRollout(int road, Rollout rollout) {
  int steps() {
    return rollout.steps();
  }

  /** Equal for episodes with the same road and arrivals. */
  List<Integer> group(int episodesPerTraffic) {
    return List.of(road, rollout.episode() / episodesPerTraffic);
  }

  int agents() {
    return rollout.agents();
  }
}
