package org.weft.environment.sumo;

import java.util.List;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;

/** Where one of SUMO's induction loops lies: on a lane, at a distance from that lane's start. */
record LoopSpot(String lane, double positionM) {
  /** A loop at the very end of a lane would miss vehicles, so each lies at least this far in. */
  private static final double SETBACK_M = 0.1;

  /** The spot on a lane that is nearest to a position. */
  static LoopSpot on(Edge.Lane lane, double positionM) {
    double setbackM = Math.min(SETBACK_M, lane.lengthM() / 2);
    return new LoopSpot(
        lane.id(), Math.max(setbackM, Math.min(lane.lengthM() - setbackM, positionM)));
  }

  /** One spot on each lane of an edge. */
  static List<LoopSpot> across(Edge edge, double positionM) {
    return edge.lanes().stream().map(lane -> on(lane, positionM)).toList();
  }

  /** One spot at the start of each lane of some edges. */
  static List<LoopSpot> atStarts(SumoNetwork network, List<String> edges) {
    return edges.stream().flatMap(id -> across(network.edge(id), 0).stream()).toList();
  }

  /** One spot at the end of each lane of some edges. */
  static List<LoopSpot> atEnds(SumoNetwork network, List<String> edges) {
    return edges.stream()
        .flatMap(id -> across(network.edge(id), Double.POSITIVE_INFINITY).stream())
        .toList();
  }
}
