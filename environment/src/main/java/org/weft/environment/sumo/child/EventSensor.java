package org.weft.environment.sumo.child;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.driver.SumoDriver;
import org.weft.environment.traffic.EventCounter;

/** Finds each vehicle's leader, and counts conflicts and hard brakes on every lane. */
final class EventSensor {

  /** A leader's rear may reach this far back from the lane that its front is on. */
  private static final double LONGEST_VEHICLE_M = 50;

  private final SumoDriver sumo;
  private final Tracks tracks;
  private final Map<String, NetworkLane> lanes;
  private final int places;
  private final EventCounter counter;

  private record Leader(Track track, double gapM) {}

  EventSensor(SumoDriver sumo, Tracks tracks, Map<String, NetworkLane> lanes, Request.Rules rules) {
    this.sumo = sumo;
    this.tracks = tracks;
    this.lanes = lanes;
    places = 1 + lanes.values().stream().mapToInt(NetworkLane::place).max().orElseThrow();
    counter = new EventCounter(places, rules.conflictS(), rules.hardBrakeMs2());
  }

  void readSecond() {
    for (String id : tracks.occupiedLanes()) {
      NetworkLane lane = lane(id);
      List<Track> vehicles = tracks.on(id);
      for (int i = 0; i < vehicles.size(); i++) {
        Track vehicle = vehicles.get(i);
        Track leader =
            i + 1 < vehicles.size()
                ? conflictOnLane(vehicle, vehicles.get(i + 1))
                : conflictBeyond(vehicle, lane);
        counter.add(
            vehicle.history, lane.place(), vehicle.speedMs, leader == null ? null : leader.history);
      }
    }
  }

  /** By place, since the episode began. */
  List<Reply.Events> events() {
    return IntStream.range(0, places)
        .mapToObj(place -> new Reply.Events(counter.conflicts(place), counter.hardBrakes(place)))
        .toList();
  }

  private @Nullable Track conflictOnLane(Track vehicle, Track leader) {
    double gapM = leader.positionM - leader.lengthM - vehicle.positionM;
    return counter.isConflict(gapM, vehicle.speedMs - leader.speedMs) ? leader : null;
  }

  /** Asking for a route is costly, so it waits until some way on holds a conflict. */
  private @Nullable Track conflictBeyond(Track vehicle, NetworkLane lane) {
    double toEndM = lane.lengthM() - vehicle.positionM;
    Predicate<Leader> inConflict =
        leader -> counter.isConflict(leader.gapM(), vehicle.speedMs - leader.track().speedMs);
    if (nearest(vehicle, lane, toEndM, edge -> true, inConflict) == null) {
      return null;
    }
    Leader leader = nearest(vehicle, lane, toEndM, sumo.route(vehicle.id)::contains, any -> true);
    return leader != null && inConflict.test(leader) ? leader.track() : null;
  }

  /** The nearest wanted one among the first vehicles on each way on from a lane's end. */
  private @Nullable Leader nearest(
      Track vehicle,
      NetworkLane lane,
      double toEndM,
      Predicate<String> edges,
      Predicate<Leader> wanted) {
    if (toEndM > counter.reachM(vehicle.speedMs) + LONGEST_VEHICLE_M) {
      return null;
    }
    Leader nearest = null;
    for (NetworkLane.Link link : lane.links()) {
      if (!edges.test(link.toEdge())) {
        continue;
      }
      NetworkLane next = lane(link.lane());
      List<Track> ahead = tracks.on(next.id());
      Leader found;
      if (ahead.isEmpty()) {
        found = nearest(vehicle, next, toEndM + next.lengthM(), edges, wanted);
      } else {
        Track last = ahead.get(0);
        found = new Leader(last, toEndM + last.positionM - last.lengthM);
      }
      if (found != null
          && wanted.test(found)
          && (nearest == null || found.gapM() < nearest.gapM())) {
        nearest = found;
      }
    }
    return nearest;
  }

  private NetworkLane lane(String id) {
    return Objects.requireNonNull(lanes.get(id), id);
  }
}
