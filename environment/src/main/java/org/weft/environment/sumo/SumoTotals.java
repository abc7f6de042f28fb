package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.sumo.child.NetworkLane;
import org.weft.environment.sumo.child.Reply;
import org.weft.environment.traffic.Places;
import org.weft.model.control.Tally;
import org.weft.model.control.Tally.EntryWait;
import org.weft.model.control.Tally.PlaceEvents;
import org.weft.model.road.Corridor;

/** Keeps the child's latest counts since the episode began, and gives them the corridor's names. */
final class SumoTotals {

  private final Corridor corridor;
  private final Places places;
  private final List<Integer> placesWithLanes;
  private Reply.Counts counts = new Reply.Counts(0, 0, 0, 0, 0, 0);
  private List<Reply.Events> events;
  private List<Reply.Waits> waits;
  private TripTotals trips;

  SumoTotals(Corridor corridor, List<NetworkLane> lanes) {
    this.corridor = corridor;
    places = new Places(corridor);
    placesWithLanes = lanes.stream().map(NetworkLane::place).distinct().sorted().toList();
    events = Collections.nCopies(places.count(), new Reply.Events(0, 0));
    waits = Collections.nCopies(corridor.entryCount() + 1, new Reply.Waits(0, 0));
    trips = places.tripLog().totals();
  }

  void update(Reply.Reading reading) {
    counts = reading.counts();
    events = reading.events();
    waits = reading.waits();
    trips = reading.trips();
  }

  TripTotals trips() {
    return trips;
  }

  /** Takes the number of demanded vehicles, if it is known without SUMO. */
  Tally tally(Optional<Long> demanded) {
    List<PlaceEvents> byPlace = placesWithLanes.stream().map(this::eventsIn).toList();
    return new Tally(
        demanded.orElse(counts.departed() + counts.waiting()).doubleValue(),
        (double) counts.arrived(),
        (double) counts.onRoad(),
        (double) counts.waiting(),
        counts.collisions(),
        byPlace.stream().mapToLong(PlaceEvents::conflicts).sum(),
        byPlace.stream().mapToLong(PlaceEvents::hardBrakes).sum(),
        counts.teleports(),
        byPlace,
        entryWaits());
  }

  private PlaceEvents eventsIn(int place) {
    return places.events(place, events.get(place).conflicts(), events.get(place).hardBrakes());
  }

  private List<EntryWait> entryWaits() {
    List<String> entries = new ArrayList<>(corridor.entryIds());
    if (waits.get(entries.size()).waitingToEnterS() > 0) {
      entries.add(EntryWait.ELSEWHERE);
    }
    List<EntryWait> named = new ArrayList<>();
    for (String entry : entries) {
      Reply.Waits own = waits.get(named.size());
      named.add(new EntryWait(entry, own.longestS(), own.waitingToEnterS() / 3600.0));
    }
    return named;
  }
}
