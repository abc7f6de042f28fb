package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.traffic.RampShape;
import org.weft.environment.traffic.RoadPlan;
import org.weft.model.road.Corridor;

/** Reads the ramps of a {@link RoadPlan} from the user's network. */
record ImportedRamps(SumoNetwork network, EdgeMapping placement, Corridor corridor) {
  /** A queue from further along an exit's road is not followed. */
  private static final double LONGEST_EXIT_M = 1000;

  /** A passage loop needs some room after the stop line. */
  private static final double SHORTEST_MERGE_M = 20;

  /** An entry that joins some lanes, of which it can take over those that begin there. */
  RoadPlan.Entry entry(int entry, List<RoadPlan.Lane> joinedLanes, RoadPlan.Departure departure) {
    EdgeMapping.Approach approach = placement.entries().get(entry);
    String joined = placement.segments().get(corridor.entrySegment(entry)).get(0);
    List<Edge.Lane> own = ownLanes(joined);
    List<Integer> lanes =
        IntStream.range(0, joinedLanes.size())
            .filter(lane -> joinedLanes.get(lane).before() < 0)
            .filter(lane -> touches(network.lanesBefore(own.get(lane).id()), approach.edges()))
            .boxed()
            .toList();
    List<Edge> path = new ArrayList<>();
    for (Optional<String> edge = previous(joined, approach);
        edge.isPresent() && !path.contains(network.edge(edge.get()));
        edge = previous(edge.get(), approach)) {
      path.add(network.edge(edge.get()));
    }
    int meter =
        IntStream.range(0, path.size())
            .filter(i -> approach.meterEdges().contains(path.get(i).id()))
            .findFirst()
            .orElse(-1);
    List<Edge> merge = meter < 0 ? path : path.subList(0, meter);
    double mergeM =
        meter < 0 ? RampShape.METER_TO_MERGE_M : Math.max(SHORTEST_MERGE_M, lengthM(merge));
    return new RoadPlan.Entry(
        lanes,
        meanLimitMs(path.subList(Math.max(0, meter), path.size())),
        new RoadPlan.Piece(mergeM, meanLimitMs(merge.isEmpty() ? path : merge)),
        departure);
  }

  /** An exit, as far as its road goes on without a choice or a traffic light. */
  RoadPlan.Exit exit(int exit) {
    List<String> segment = placement.segments().get(corridor.exitSegment(exit));
    List<Edge.Lane> own = ownLanes(segment.get(segment.size() - 1));
    List<String> leaving = placement.exits().get(exit);
    List<Integer> found =
        IntStream.range(0, own.size())
            .filter(lane -> touches(network.lanesAfter(own.get(lane).id()), leaving))
            .boxed()
            .toList();
    List<Integer> lanes = found.isEmpty() ? List.of(0) : found;
    List<Edge> path = new ArrayList<>(List.of(network.edge(leaving.get(0))));
    String edge = leaving.get(0);
    while (lengthM(path) < LONGEST_EXIT_M
        && goesOn(edge)
        && !path.contains(network.edge(network.after(edge).get(0)))) {
      edge = network.after(edge).get(0);
      path.add(network.edge(edge));
    }
    double cycleS = network.cycleS(edge);
    // More lanes at the stop line serve as many vehicles as a longer green does.
    double greenS =
        (cycleS - network.stoppedS(edge)) * network.edge(edge).lanes().size() / lanes.size();
    return new RoadPlan.Exit(
        lanes,
        path.stream().map(each -> new RoadPlan.Piece(each.lengthM(), each.speedMs())).toList(),
        greenS < cycleS ? Optional.of(new RoadPlan.Signal(cycleS, greenS)) : Optional.empty());
  }

  private boolean goesOn(String edge) {
    List<String> after = network.after(edge);
    return after.size() == 1
        && network.before(after.get(0)).size() == 1
        && !network.isStoppedBySignal(edge);
  }

  private List<Edge.Lane> ownLanes(String edge) {
    return network.edge(edge).lanesWithout(placement.sideLanes());
  }

  private Optional<String> previous(String edge, EdgeMapping.Approach approach) {
    return network.before(edge).stream().filter(approach.edges()::contains).findFirst();
  }

  private double meanLimitMs(List<Edge> edges) {
    double timeS = edges.stream().mapToDouble(edge -> edge.lengthM() / edge.speedMs()).sum();
    return timeS > 0 ? lengthM(edges) / timeS : corridor.rampSpeedLimitKmh() / 3.6;
  }

  private static double lengthM(List<Edge> edges) {
    return edges.stream().mapToDouble(Edge::lengthM).sum();
  }

  private static boolean touches(List<Edge.Lane> lanes, List<String> edges) {
    return lanes.stream().anyMatch(lane -> edges.contains(lane.edge()));
  }
}
