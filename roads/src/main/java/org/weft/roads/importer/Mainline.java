package org.weft.roads.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.weft.environment.sumo.network.Connection;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;

/**
 * A carriageway's edges, and the roads that join and leave it. Where a road along the median, such
 * as a carpool lane, opens to the mainline for a stretch, its lane and its links are set aside:
 * lanes line up at the median in the model, which would take it for a weave on the outer side.
 */
final class Mainline {
  private static final double LONGEST_OPENING_M = 1500;

  private final SumoNetwork network;
  private final List<Edge> edges;
  private final Map<String, Integer> indices = new HashMap<>();
  private final SortedSet<String> sideLanes = new TreeSet<>();
  private final Set<String> sideEntries = new HashSet<>();
  private final Set<String> sideExits = new HashSet<>();
  private final List<String> openings = new ArrayList<>();

  Mainline(SumoNetwork network, List<Edge> edges) {
    this.network = network;
    this.edges = edges;
    edges.forEach(edge -> indices.put(edge.id(), indices.size()));
    for (int i = 1; i < edges.size(); i++) {
      for (String link : joining(i)) {
        if (joinsAtMedian(link, i)) {
          setAsideIfOpening(link, i);
        }
      }
    }
  }

  /** A lane's id is its edge's id and its index. */
  static String edgeOfLane(String lane) {
    return lane.replaceFirst("_\\d+$", "");
  }

  SumoNetwork network() {
    return network;
  }

  List<Edge> edges() {
    return edges;
  }

  /** An edge's place on the mainline, or -1. */
  int indexOf(String edge) {
    return indices.getOrDefault(edge, -1);
  }

  SortedSet<String> sideLanes() {
    return sideLanes;
  }

  /** The edges at which a road along the median opens to the mainline. */
  List<String> openings() {
    return openings;
  }

  int lanes(int i) {
    return edges.get(i).lanesWithout(sideLanes).size();
  }

  double lengthM(int first, int last) {
    return edges.subList(first, last + 1).stream().mapToDouble(Edge::lengthM).sum();
  }

  /** The ramps' edges that join at an edge's start. What feeds the first edge is no ramp. */
  List<String> joining(int i) {
    return i == 0 ? List.of() : ramps(network.before(edges.get(i).id()), sideEntries);
  }

  /** The ramps' edges that leave at an edge's end. What follows the last edge is no ramp. */
  List<String> leaving(int i) {
    return i == edges.size() - 1 ? List.of() : ramps(network.after(edges.get(i).id()), sideExits);
  }

  boolean joinsAtMedian(String link, int i) {
    List<Connection> links = network.connectionsTo(edges.get(i).id());
    return outermost(links, Connection::from, link, Connection::toLane)
        > outermost(links, Connection::from, edges.get(i - 1).id(), Connection::toLane);
  }

  boolean leavesAtMedian(String link, int i) {
    List<Connection> links = network.connectionsFrom(edges.get(i).id());
    return outermost(links, Connection::to, link, Connection::fromLane)
        > outermost(links, Connection::to, edges.get(i + 1).id(), Connection::fromLane);
  }

  /** Whether the lane of a ramp at one edge reaches a ramp at another without merging. */
  boolean laneLinksRamps(int first, int last) {
    List<Edge.Lane> lanes = lanesFedBy(joining(first), first);
    for (int i = first; i < last; i++) {
      List<Edge.Lane> before = lanes;
      lanes =
          onMainline(next(before)).stream()
              .filter(lane -> before.containsAll(network.lanesBefore(lane.id())))
              .toList();
    }
    return next(lanes).stream().anyMatch(lane -> leaving(last).contains(lane.edge()));
  }

  /**
   * Whether an edge has a lane, counted from the outside, that is open to ordinary cars and leads
   * to a later edge without a lane change.
   */
  boolean laneContinues(int from, int lane, int to) {
    List<Edge.Lane> own = edges.get(from).lanesWithout(sideLanes);
    if (lane < 0 || (own.get(lane).reserved() && !own.stream().allMatch(Edge.Lane::reserved))) {
      return false;
    }
    List<Edge.Lane> lanes = List.of(own.get(lane));
    for (int i = from; i < to; i++) {
      lanes = onMainline(next(lanes));
    }
    return !lanes.isEmpty();
  }

  private void setAsideIfOpening(String link, int first) {
    List<Edge.Lane> passed = new ArrayList<>();
    List<Edge.Lane> lanes = lanesFedBy(List.of(link), first);
    for (int i = first; i < edges.size() - 1 && lengthM(first, i) <= LONGEST_OPENING_M; i++) {
      passed.addAll(lanes);
      List<Edge.Lane> next = next(lanes);
      lanes = onMainline(next);
      if (lanes.isEmpty() && !next.isEmpty()) {
        passed.forEach(lane -> sideLanes.add(lane.id()));
        sideEntries.add(link);
        next.forEach(lane -> sideExits.add(lane.edge()));
        openings.add(edges.get(first).id());
        return;
      }
    }
  }

  private List<Edge.Lane> lanesFedBy(List<String> links, int i) {
    return next(links.stream().flatMap(link -> network.edge(link).lanes().stream()).toList())
        .stream()
        .filter(lane -> indexOf(lane.edge()) == i)
        .toList();
  }

  private List<Edge.Lane> next(List<Edge.Lane> lanes) {
    return lanes.stream()
        .flatMap(lane -> network.lanesAfter(lane.id()).stream())
        .distinct()
        .toList();
  }

  private List<Edge.Lane> onMainline(List<Edge.Lane> lanes) {
    return lanes.stream().filter(lane -> indexOf(lane.edge()) >= 0).toList();
  }

  private List<String> ramps(List<String> neighbours, Set<String> setAside) {
    return neighbours.stream()
        .filter(edge -> indexOf(edge) < 0 && !setAside.contains(edge))
        .toList();
  }

  private static int outermost(
      List<Connection> links,
      Function<Connection, String> edgeOf,
      String edge,
      ToIntFunction<Connection> laneOf) {
    return links.stream()
        .filter(link -> edgeOf.apply(link).equals(edge))
        .mapToInt(laneOf)
        .min()
        .orElseThrow();
  }
}
