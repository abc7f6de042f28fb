package org.weft.agents.network;

import java.util.Arrays;
import java.util.List;

/**
 * One policy, for every road of a training. Weights that several roads share are held once.
 *
 * @param version how many updates of this training led to it
 * @param actors the distinct sets of weights
 * @param actorIndices for each road, the index in {@code actors} of each of its agents
 */
public record PolicySet(int version, List<AgentPolicy> actors, List<int[]> actorIndices) {
  /** Copies the lists. */
  public PolicySet {
    actors = List.copyOf(actors);
    actorIndices = List.copyOf(actorIndices);
  }

  /** The policies of one road's agents. Roads are numbered from 0, in the training's order. */
  public TeamPolicy forRoad(int road) {
    return new TeamPolicy(
        version, Arrays.stream(actorIndices.get(road)).mapToObj(actors::get).toList());
  }
}
