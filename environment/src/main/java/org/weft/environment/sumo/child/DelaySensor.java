package org.weft.environment.sumo.child;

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
  private int elapsedS;
  private double lostS;

  DelaySensor(Tracks tracks, SignCompliance compliance, StoppedVehicles stopped) {
    this.tracks = tracks;
    this.compliance = compliance;
    this.stopped = stopped;
  }

  void readSecond() {
    if (++elapsedS % INTERVAL_S != INTERVAL_S / 2) {
      return;
    }
    for (String lane : tracks.occupiedLanes()) {
      for (Track vehicle : tracks.on(lane)) {
        double freeMs = compliance.freeSpeedMs(vehicle.id, lane);
        if (freeMs > 0 && !stopped.contains(vehicle.id)) {
          lostS += INTERVAL_S * Math.max(0, 1 - vehicle.speedMs / freeMs);
        }
      }
    }
  }

  /** The time lost since the episode began. */
  double lostS() {
    return lostS;
  }
}
