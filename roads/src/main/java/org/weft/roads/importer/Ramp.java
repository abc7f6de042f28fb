package org.weft.roads.importer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;

/** The edges that lead only to one entry of the mainline, and where a meter can stand on them. */
final class Ramp {
  static final int LEAST_STORAGE = 5;

  private static final double REACH_M = 1000;

  private static final int LANE_CAPACITY_VEH_H = 1800;
  private static final double SHORTEST_RUN_UP_M = 50;

  private final Mainline road;
  private final SumoNetwork network;
  private final double queueSpacingM;

  /** Each edge, with the distance from its end to the mainline. Nearer edges come first. */
  private final Map<String, Double> distancesM = new LinkedHashMap<>();

  /** The edges that all of the ramp's vehicles pass, from the mainline upstream. */
  private final List<String> trunk = new ArrayList<>();

  /** The roads that meet above the trunk, if the user's meters stand on those. */
  private final List<Ramp> meteredBranches;

  Ramp(Mainline road, List<String> joining, double queueSpacingM) {
    this.road = road;
    this.queueSpacingM = queueSpacingM;
    network = road.network();
    joining.forEach(edge -> addUpstream(edge, 0));
    for (List<String> row = joining; row.size() == 1; row = feeders(row.get(0))) {
      trunk.add(row.get(0));
    }
    meteredBranches =
        meteredBranches(trunk.isEmpty() ? joining : feeders(trunk.get(trunk.size() - 1)));
  }

  List<String> edges() {
    return List.copyOf(distancesM.keySet());
  }

  /** The edges at whose end a traffic light stops vehicles. */
  List<String> signalledEdges() {
    return edges().stream().filter(network::isStoppedBySignal).toList();
  }

  /** The edges at whose ends the ramp's meter stands or should. Every vehicle passes one. */
  List<String> meterEdges() {
    return meteredBranches.isEmpty()
        ? trunkMeter().stream().toList()
        : meteredBranches.stream().flatMap(branch -> branch.meterEdges().stream()).toList();
  }

  /**
   * Where a meter stands or should: at an existing one, or else where it leaves drivers a run-up
   * and keeps half of the ramp's storage, or else as far downstream as it can, if possible before
   * the point where vehicles must merge. It never holds vehicles that are bound elsewhere.
   */
  private Optional<String> trunkMeter() {
    List<String> possible =
        trunk.stream()
            .takeWhile(edge -> network.after(edge).size() == 1)
            .filter(edge -> network.canHoldMeter(edge) && !network.endsAtZipper(edge))
            .toList();
    return possible.stream()
        .filter(network::endsAtMeter)
        .findFirst()
        .or(() -> possible.stream().filter(this::isGoodPlace).findFirst())
        .or(() -> possible.stream().filter(this::isUsablePlace).findFirst())
        .or(() -> possible.stream().findFirst());
  }

  boolean canBeMetered() {
    return hasOwnMeter() || (!meterEdges().isEmpty() && storage() >= LEAST_STORAGE);
  }

  /** Whether the user's network has a meter here already. */
  boolean hasOwnMeter() {
    return meterEdges().stream().anyMatch(network::endsAtMeter);
  }

  /** Whether vehicles must merge with the mainline as soon as they pass the meter. */
  boolean metersAtMerge() {
    return meterEdges().stream().anyMatch(this::endsAtMerge);
  }

  /** No signal state means "take turns", so a meter at a zipper would change it even on green. */
  boolean endsAtZipper() {
    return trunk.stream().anyMatch(network::endsAtZipper);
  }

  /** The vehicles that fit behind the meter, or on the whole ramp where none can stand. */
  int storage() {
    return meteredBranches.isEmpty()
        ? storageFrom(meterDistanceM())
        : meteredBranches.stream().mapToInt(Ramp::storage).sum();
  }

  /**
   * Whether a position on one of its edges lies in the upstream half of the road behind the meter.
   */
  boolean isFarBack(String edge, double positionM) {
    double farthestM = edges().stream().mapToDouble(this::startDistanceM).max().orElse(0);
    return startDistanceM(edge) - positionM > (meterDistanceM() + farthestM) / 2;
  }

  /** What the narrowest place between meter and mainline lets through. */
  int capacityVehH() {
    double meterM = meterDistanceM();
    int joiningLanes =
        edges().stream().filter(edge -> distanceM(edge) == 0).mapToInt(this::lanes).sum();
    return LANE_CAPACITY_VEH_H
        * trunk.stream()
            .filter(edge -> distanceM(edge) <= meterM)
            .mapToInt(this::lanes)
            .min()
            .orElse(joiningLanes);
  }

  /** The limit over the ramp's length, as the speed of a drive along all of its edges. */
  double speedLimitMs() {
    List<Edge> all = edges().stream().map(network::edge).toList();
    return all.stream().mapToDouble(Edge::lengthM).sum()
        / all.stream().mapToDouble(edge -> edge.lengthM() / edge.speedMs()).sum();
  }

  private List<Ramp> meteredBranches(List<String> lastEdges) {
    if (trunk.stream().anyMatch(network::endsAtMeter)
        || trunk.stream().anyMatch(edge -> network.after(edge).size() > 1)
        || edges().stream().noneMatch(network::endsAtMeter)) {
      return List.of();
    }
    List<Ramp> branches =
        lastEdges.stream().map(edge -> new Ramp(road, List.of(edge), queueSpacingM)).toList();
    boolean holdAll =
        branches.stream()
            .map(Ramp::meterEdges)
            .allMatch(meters -> !meters.isEmpty() && edges().containsAll(meters));
    return holdAll && branches.stream().anyMatch(Ramp::hasOwnMeter) ? branches : List.of();
  }

  private double meterDistanceM() {
    return meterEdges().stream().mapToDouble(this::distanceM).min().orElse(0);
  }

  private boolean isGoodPlace(String edge) {
    return distanceM(edge) >= SHORTEST_RUN_UP_M
        && 2 * storageFrom(distanceM(edge)) >= storageFrom(0);
  }

  private boolean isUsablePlace(String edge) {
    return !endsAtMerge(edge) && storageFrom(distanceM(edge)) >= LEAST_STORAGE;
  }

  private boolean endsAtMerge(String edge) {
    return network.edge(edge).lanes().stream()
        .flatMap(lane -> network.lanesAfter(lane.id()).stream())
        .flatMap(lane -> network.lanesBefore(lane.id()).stream())
        .anyMatch(lane -> road.indexOf(lane.edge()) >= 0);
  }

  private int storageFrom(double fromM) {
    double laneM =
        edges().stream()
            .filter(edge -> distanceM(edge) >= fromM)
            .map(network::edge)
            .mapToDouble(edge -> edge.lengthM() * edge.lanes().size())
            .sum();
    return (int) (laneM / queueSpacingM);
  }

  private void addUpstream(String id, double distanceM) {
    if (distanceM < REACH_M && distancesM.putIfAbsent(id, distanceM) == null) {
      Edge edge = network.edge(id);
      for (String feeder : network.before(id)) {
        if (leadsOnlyHere(feeder)) {
          addUpstream(feeder, distanceM + edge.lengthM());
        }
      }
    }
  }

  /** The ramp ends at a fork, at a street's traffic light, and at an off-ramp of the mainline. */
  private boolean leadsOnlyHere(String edge) {
    return road.indexOf(edge) < 0
        && network.after(edge).size() == 1
        && network.canHoldMeter(edge)
        && network.before(edge).stream().allMatch(feeder -> road.indexOf(feeder) < 0);
  }

  private List<String> feeders(String edge) {
    List<String> all = network.before(edge);
    return distancesM.keySet().containsAll(all) && !trunk.containsAll(all) ? all : List.of();
  }

  private double distanceM(String edge) {
    return distancesM.getOrDefault(edge, 0.0);
  }

  private double startDistanceM(String edge) {
    return distanceM(edge) + network.edge(edge).lengthM();
  }

  private int lanes(String edge) {
    return network.edge(edge).lanes().size();
  }
}
