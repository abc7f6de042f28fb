package org.weft.environment.sumo;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.weft.environment.sumo.network.SumoNetwork;

/**
 * The SUMO edges of a corridor's parts. Lists follow the corridor's numbering.
 *
 * @param segments the edges of each segment, upstream first
 * @param entries one for each entry
 * @param exits the edges by which each off-ramp leaves
 * @param origins mainline edges beyond the first segment on which the main entry's vehicles start
 * @param sideLanes lanes of the segments' edges that belong to a road beside the corridor
 */
record EdgeMapping(
    List<List<String>> segments,
    List<Approach> entries,
    List<List<String>> exits,
    List<String> origins,
    Set<String> sideLanes) {

  /**
   * The road before an entry.
   *
   * @param edges where its queue stands
   * @param meterEdges the edges at whose ends its meter stands: one for each branch, or none
   */
  record Approach(List<String> edges, List<String> meterEdges) {
    /** The edges that lead to none of its others. */
    List<String> joiningEdges(SumoNetwork network) {
      return edges.stream()
          .filter(edge -> Collections.disjoint(network.after(edge), edges))
          .toList();
    }
  }
}
