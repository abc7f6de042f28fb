package org.weft.environment.sumo.child;

import java.util.Map;
import java.util.Objects;

/**
 * Measures the time that vehicles on the road lose: the integral of 1 − speed / free speed. The
 * free speed is the driver's own choice at the road's own limit. Time at a scheduled stop is no
 * loss.
 */
final class DelaySensor {
  /** Asking every vehicle this seldom costs about 1% of SUMO's time. */
  private static final int INTERVAL_S = 10;

  private final Tracks tracks;
  private final SignCompliance compliance;
  private final StoppedVehicles stopped;
  private final Map<String, NetworkLane> lanes;
  private final TripSensor trips;
  private int elapsedS;

  DelaySensor(
      Tracks tracks,
      SignCompliance compliance,
      StoppedVehicles stopped,
      Map<String, NetworkLane> lanes,
      TripSensor trips) {
    this.tracks = tracks;
    this.compliance = compliance;
    this.stopped = stopped;
    this.lanes = lanes;
    this.trips = trips;
  }

  void readSecond() {
    if (++elapsedS % INTERVAL_S != INTERVAL_S / 2) {
      return;
    }
    for (String lane : tracks.occupiedLanes()) {
      int place = Objects.requireNonNull(lanes.get(lane)).place();
      for (Track vehicle : tracks.on(lane)) {
        double freeMs = compliance.freeSpeedMs(vehicle.id, lane);
        if (freeMs > 0 && !stopped.contains(vehicle.id)) {
          trips.lose(vehicle.id, place, INTERVAL_S * Math.max(0, 1 - vehicle.speedMs / freeMs));
        }
      }
    }
  }
}
