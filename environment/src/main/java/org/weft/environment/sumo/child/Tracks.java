package org.weft.environment.sumo.child;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weft.environment.sumo.driver.SumoDriver;

/**
 * Reads every vehicle on a lane once a second, for all sensors. It finds the lanes through their
 * vehicles, so that the empty lanes of a large network cost nothing.
 */
final class Tracks {

  private final SumoDriver sumo;
  private final Map<String, Track> byVehicle = new LinkedHashMap<>();
  private final Map<String, List<Track>> byLane = new HashMap<>();
  private List<String> occupiedLanes = new ArrayList<>();
  private int second;
  private int seen;

  Tracks(SumoDriver sumo) {
    this.sumo = sumo;
  }

  /** Starts to follow a vehicle that has entered. */
  Track add(String vehicle) {
    Track track = new Track(vehicle, sumo.length(vehicle));
    byVehicle.put(vehicle, track);
    return track;
  }

  void remove(String vehicle) {
    byVehicle.remove(vehicle);
  }

  void readSecond() {
    second++;
    seen = 0;
    List<String> earlier = occupiedLanes;
    occupiedLanes = new ArrayList<>();
    byLane.clear();
    earlier.forEach(this::read);
    if (seen < byVehicle.size()) {
      byVehicle.values().forEach(this::find);
    }
  }

  /** The lanes that have a vehicle's front on them. */
  List<String> occupiedLanes() {
    return occupiedLanes;
  }

  /** The vehicles on a lane, upstream first. */
  List<Track> on(String lane) {
    return byLane.getOrDefault(lane, List.of());
  }

  private void find(Track track) {
    if (track.seenAt != second) {
      String lane = sumo.lane(track.id);
      if (lane.isEmpty()) {
        track.history.clear();
      } else if (!byLane.containsKey(lane)) {
        read(lane);
      }
    }
  }

  private void read(String lane) {
    List<String> vehicles = sumo.vehiclesOn(lane);
    double[] speeds = sumo.speeds(vehicles);
    double[] positions = sumo.positions(vehicles);
    List<Track> tracks = new ArrayList<>(speeds.length);
    for (int i = 0; i < speeds.length; i++) {
      Track track = byVehicle.get(vehicles.get(i));
      if (track != null) {
        track.seenAt = second;
        track.speedMs = speeds[i];
        track.positionM = positions[i];
        tracks.add(track);
      }
    }
    if (!tracks.isEmpty()) {
      byLane.put(lane, tracks);
      occupiedLanes.add(lane);
      seen += tracks.size();
    }
  }
}
