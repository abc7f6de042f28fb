package org.weft.roads.importer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import org.weft.environment.sumo.network.Connection;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Spelling;

/** Finds the widest and fastest way between two edges, which passes over parallel side roads. */
final class MainlineSearch {
  private record Step(String edge, String previous, double cost) {}

  private MainlineSearch() {}

  static List<Edge> trace(SumoNetwork network, String first, String last) {
    check(network, "--first-edge", first);
    check(network, "--last-edge", last);
    List<Edge> path = search(network, first, last);
    if (path.isEmpty() || turnsRound(path)) {
      throw new BadInputException(
          "--last-edge " + last,
          "is not downstream of \"%s\" on its carriageway. %s"
              .formatted(first, remedy(network, first, last)));
    }
    return path;
  }

  private static String remedy(SumoNetwork network, String first, String last) {
    List<Edge> back = search(network, /* first= */ last, /* last= */ first);
    if (!back.isEmpty() && !turnsRound(back)) {
      return "Swap the two edges.";
    }
    String remedy = "Choose two edges with the same direction of travel.";
    Set<String> ahead = reachable(first, network::after);
    Set<String> behind = reachable(last, network::before);
    if (ahead.contains(last)) {
      return remedy;
    }
    for (Connection turn : network.turnarounds()) {
      if (ahead.contains(turn.from()) && behind.contains(turn.to())) {
        return "The way there takes the connection from \"%s\" to \"%s\", which is a U-turn. %s"
            .formatted(turn.from(), turn.to(), remedy);
      }
    }
    String end = ahead.stream().reduce((earlier, later) -> later).orElseThrow();
    return "Cars can drive from there as far as \"%s\". Check its connections and lane permissions. %s"
        .formatted(end, remedy);
  }

  /** The edges that can be reached from one, nearest first. */
  private static Set<String> reachable(String start, Function<String, List<String>> neighbours) {
    Set<String> reached = new LinkedHashSet<>(List.of(start));
    Deque<String> frontier = new ArrayDeque<>(reached);
    while (!frontier.isEmpty()) {
      neighbours.apply(frontier.remove()).stream().filter(reached::add).forEach(frontier::add);
    }
    return reached;
  }

  /** The edges of a path that rank below both of its ends, as ramps and streets do. */
  static List<Edge> minorEdges(List<Edge> path) {
    int rank = Math.min(path.get(0).priority(), path.get(path.size() - 1).priority());
    return path.stream().filter(edge -> edge.priority() < rank).toList();
  }

  /**
   * The other carriageway can be reached too: by an off-ramp, a street and an on-ramp. A ring road
   * turns as far, but not between the two ends of its minor edges.
   */
  private static boolean turnsRound(List<Edge> path) {
    Set<Edge> minor = Set.copyOf(minorEdges(path));
    Edge major = path.get(0);
    for (int i = 1; i < path.size(); i++) {
      Edge edge = path.get(i);
      if (!minor.contains(edge)) {
        if (minor.contains(path.get(i - 1))
            && Math.cos(major.headingRad() - edge.headingRad()) < -0.5) {
          return true;
        }
        major = edge;
      }
    }
    return false;
  }

  private static void check(SumoNetwork network, String flag, String edge) {
    if (!network.has(edge)) {
      List<String> known = network.edges().stream().map(Edge::id).toList();
      throw new BadInputException(
          flag + " " + edge,
          "is no road for cars in the network. " + Spelling.suggestion(edge, known));
    }
  }

  private static List<Edge> search(SumoNetwork network, String first, String last) {
    Map<String, String> reachedFrom = new HashMap<>();
    PriorityQueue<Step> frontier = new PriorityQueue<>(Comparator.comparingDouble(Step::cost));
    frontier.add(new Step(first, "", 0));
    while (!frontier.isEmpty() && !reachedFrom.containsKey(last)) {
      Step step = frontier.remove();
      if (reachedFrom.putIfAbsent(step.edge(), step.previous()) == null) {
        for (String next : network.after(step.edge())) {
          Edge edge = network.edge(next);
          double cost = edge.lengthM() / (edge.speedMs() * edge.lanes().size());
          frontier.add(new Step(next, step.edge(), step.cost() + cost));
        }
      }
    }
    List<Edge> path = new ArrayList<>();
    for (String edge = last; reachedFrom.containsKey(edge); edge = reachedFrom.get(edge)) {
      path.add(network.edge(edge));
    }
    Collections.reverse(path);
    return path;
  }
}
