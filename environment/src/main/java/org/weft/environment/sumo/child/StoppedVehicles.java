package org.weft.environment.sumo.child;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.weft.environment.sumo.driver.SumoDriver;

/** The vehicles that are at a scheduled stop. */
final class StoppedVehicles {
  private final SumoDriver sumo;
  private final Set<String> vehicles = new HashSet<>();

  StoppedVehicles(SumoDriver sumo) {
    this.sumo = sumo;
  }

  void readStep(List<String> arrived) {
    vehicles.addAll(sumo.startedStops());
    arrived.forEach(vehicles::remove);
  }

  void readSecond() {
    vehicles.removeIf(vehicle -> !sumo.isStopped(vehicle));
  }

  boolean contains(String vehicle) {
    return vehicles.contains(vehicle);
  }
}
