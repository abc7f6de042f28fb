package org.weft.environment.sumo.child;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.sumo.driver.SumoDriver;
import org.weft.environment.traffic.TripLog;

/**
 * Follows each vehicle from when it is due to depart until it leaves. Its origin is the first entry
 * on its route, however far before that it starts.
 */
final class TripSensor {
  private final SumoDriver sumo;
  private final Map<String, Integer> entryByEdge;
  private final int elsewhere;
  private final TripLog log;
  private final Map<String, Trip> trips = new HashMap<>();

  /** By origin, the vehicles that wait to enter. */
  private final int[] waiting;

  private int second;

  private record Trip(int origin, int dueSecond) {}

  TripSensor(SumoDriver sumo, DeviceLayout layout, int places) {
    this.sumo = sumo;
    entryByEdge = layout.entryByEdge();
    elsewhere = layout.entries().size();
    log = new TripLog(elsewhere, places);
    waiting = new int[elsewhere + 1];
  }

  /** Notes a vehicle that is due and cannot enter. */
  void startWaiting(String vehicle, List<String> route) {
    waiting[begin(vehicle, route).origin()]++;
  }

  /** Notes a waiting vehicle that SUMO has discarded. */
  void discard(String vehicle) {
    waiting[Objects.requireNonNull(trips.remove(vehicle)).origin()]--;
  }

  void readStep(List<String> departed, List<String> arrived) {
    for (String vehicle : departed) {
      Trip waited = trips.get(vehicle);
      if (waited != null) {
        waiting[waited.origin()]--;
      } else {
        // SUMO no longer knows a vehicle that left in the step in which it came.
        begin(vehicle, arrived.contains(vehicle) ? List.of() : sumo.route(vehicle));
      }
    }
    for (String vehicle : arrived) {
      Trip trip = trips.remove(vehicle);
      if (trip != null) {
        log.finish(trip.origin(), second - trip.dueSecond());
      }
    }
  }

  /** Call it after the waiting vehicles have been read. */
  void readSecond(Set<String> teleporting) {
    second++;
    for (int origin = 0; origin < waiting.length; origin++) {
      log.hold(origin, waiting[origin]);
    }
    teleporting.forEach(vehicle -> log.hold(originOf(vehicle), 1));
  }

  void lose(String vehicle, int place, double seconds) {
    log.lose(originOf(vehicle), place, seconds);
  }

  TripTotals totals() {
    return log.totals();
  }

  private Trip begin(String vehicle, List<String> route) {
    int origin = elsewhere;
    for (int i = 0; i < route.size() && origin == elsewhere; i++) {
      origin = entryByEdge.getOrDefault(route.get(i), elsewhere);
    }
    Trip trip = new Trip(origin, second);
    trips.put(vehicle, trip);
    log.begin(origin, 1);
    return trip;
  }

  private int originOf(String vehicle) {
    Trip trip = trips.get(vehicle);
    return trip == null ? elsewhere : trip.origin();
  }
}
