package org.weft.environment.sumo.child;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.weft.environment.sumo.driver.SumoDriver;

/** Counts the vehicles of the whole network, and the time that they spend. */
final class VehicleCounter {
  private final SumoDriver sumo;
  private final Set<String> teleporting = new HashSet<>();

  /** Two vehicles count once, however long they stay in contact. */
  private final Set<Set<String>> collisions = new HashSet<>();

  private long departed;
  private long arrived;
  private long waiting;
  private long teleports;
  private double vehicleS;

  VehicleCounter(SumoDriver sumo) {
    this.sumo = sumo;
  }

  void readStep(List<String> departures, List<String> arrivals) {
    departed += departures.size();
    arrived += arrivals.size();
    List<String> colliding = sumo.colliding();
    for (int i = 0; i < colliding.size(); i += 2) {
      collisions.add(Set.copyOf(colliding.subList(i, Math.min(i + 2, colliding.size()))));
    }
    List<String> started = sumo.startedTeleports();
    teleports += started.size();
    teleporting.addAll(started);
    if (!teleporting.isEmpty()) {
      sumo.endedTeleports().forEach(teleporting::remove);
      arrivals.forEach(teleporting::remove);
    }
  }

  void readSecond(int waitingNow) {
    waiting = waitingNow;
    vehicleS += (double) (departed - arrived + waiting);
  }

  double takeVehicleS() {
    double taken = vehicleS;
    vehicleS = 0;
    return taken;
  }

  Set<String> teleporting() {
    return teleporting;
  }

  /** The vehicles on the road are counted afresh, so that a lost one would show in the balance. */
  Reply.Counts counts() {
    long onRoad = (long) sumo.vehicleCount() + teleporting.size();
    return new Reply.Counts(departed, arrived, onRoad, waiting, collisions.size(), teleports);
  }
}
