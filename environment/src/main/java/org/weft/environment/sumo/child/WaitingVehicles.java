package org.weft.environment.sumo.child;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.weft.environment.sumo.driver.SumoDriver;

/**
 * The vehicles that wait to enter the network, by entry. The index after the last entry's stands
 * for all other edges.
 */
final class WaitingVehicles {

  private final SumoDriver sumo;
  private final TripSensor trips;
  private final Map<String, Integer> entryByEdge;
  private final Map<String, Wait> waits = new HashMap<>();
  private final int elsewhere;
  private final int[] counts;
  private final long[] totalS;
  private final int[] longestS;
  private int second;

  private record Wait(int entry, int sinceSecond) {}

  WaitingVehicles(SumoDriver sumo, DeviceLayout layout, TripSensor trips) {
    this.sumo = sumo;
    this.trips = trips;
    entryByEdge = layout.entryByEdge();
    elsewhere = layout.entries().size();
    counts = new int[elsewhere + 1];
    totalS = new long[elsewhere + 1];
    longestS = new int[elsewhere + 1];
  }

  /** Ends a vehicle's wait, and returns how many seconds it lasted. */
  int end(String vehicle) {
    Wait wait = waits.remove(vehicle);
    if (wait == null) {
      return 0;
    }
    counts[wait.entry()]--;
    return note(wait);
  }

  void readSecond() {
    for (String vehicle : latest()) {
      if (!waits.containsKey(vehicle)) {
        List<String> route = sumo.route(vehicle);
        trips.startWaiting(vehicle, route);
        int entry = entryByEdge.getOrDefault(route.get(0), elsewhere);
        waits.put(vehicle, new Wait(entry, second));
        counts[entry]++;
      }
    }
    second++;
    for (int entry = 0; entry < counts.length; entry++) {
      totalS[entry] += counts[entry];
    }
  }

  int count() {
    return waits.size();
  }

  int count(int entry) {
    return counts[entry];
  }

  /** Notes how long a vehicle has been in an entry's queue. */
  void noteWait(int entry, int lengthS) {
    longestS[entry] = Math.max(longestS[entry], lengthS);
  }

  /** By entry, since the episode began. */
  List<Reply.Waits> waits() {
    waits.values().forEach(this::note);
    return IntStream.range(0, counts.length)
        .mapToObj(entry -> new Reply.Waits(longestS[entry], totalS[entry]))
        .toList();
  }

  private int note(Wait wait) {
    int lengthS = second - wait.sinceSecond();
    noteWait(wait.entry(), lengthS);
    return lengthS;
  }

  /**
   * SUMO adds vehicles at the end of its list, so a long queue need not be read again. If the last
   * known one has moved up, SUMO has discarded some.
   */
  private List<String> latest() {
    List<String> latest = sumo.waiting(Math.max(0, waits.size() - 1));
    if (waits.isEmpty() || (!latest.isEmpty() && waits.containsKey(latest.get(0)))) {
      return latest;
    }
    List<String> all = sumo.waiting(0);
    Set<String> discarded = new HashSet<>(waits.keySet());
    all.forEach(discarded::remove);
    discarded.forEach(this::end);
    discarded.forEach(trips::discard);
    return all;
  }
}
