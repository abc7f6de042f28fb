package org.weft.environment.micro;

import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.EdieReadings;
import org.weft.environment.traffic.EdieTotals;
import org.weft.environment.traffic.EventCounter;
import org.weft.environment.traffic.Places;
import org.weft.environment.traffic.TripLog;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.control.Tally.PlaceEvents;
import org.weft.model.control.Thirds;
import org.weft.model.input.Settings;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;

/** Reads the vehicles once a second, and gives the same measurements as Weft takes from SUMO. */
final class MicroSensors {
  private final Corridor corridor;
  private final MicroRoad road;
  private final MicroTraffic traffic;
  private final List<Entrance> entrances;
  private final TrafficElsewhere elsewhere;
  private final TripLog trips;
  private final Places places;
  private final EventCounter events;

  private EdieTotals cells;

  /** By segment, for those that are watched. */
  private final @Nullable EdieTotals[] thirds;

  private final int[] arrivedBefore;
  private final int[] joinedBefore;
  private final int[] exitedBefore;
  private double vehicleS;

  MicroSensors(
      Settings sumo,
      MicroRoad road,
      MicroTraffic traffic,
      List<Entrance> entrances,
      TrafficElsewhere elsewhere,
      TripLog trips) {
    this.elsewhere = elsewhere;
    this.trips = trips;
    this.road = road;
    this.traffic = traffic;
    this.entrances = entrances;
    corridor = road.corridor;
    places = new Places(corridor);
    events =
        new EventCounter(
            places.junctions(),
            sumo.duration("conflict-time").toMillis() / 1000.0,
            sumo.number("hard-brake", 0.1, 20));
    cells = EdieTotals.zero(corridor.cellCount());
    thirds = new EdieTotals[corridor.segments().size()];
    corridor
        .watchedSegments()
        .forEach(m -> thirds[m] = EdieTotals.zero(3 * corridor.segment(m).lanes()));
    arrivedBefore = new int[corridor.entryCount()];
    joinedBefore = new int[corridor.entryCount()];
    exitedBefore = new int[corridor.exitCount()];
  }

  void readSecond() {
    entrances.forEach(Entrance::readSecond);
    vehicleS += onRoad() + waiting();
    for (int entry = 0; entry < entrances.size(); entry++) {
      trips.hold(entry, entrances.get(entry).waiting());
    }
    for (int i = 0; i < traffic.count(); i++) {
      read(traffic.get(i));
    }
  }

  private void read(Vehicle vehicle) {
    LaneSection section = vehicle.section;
    double speed = vehicle.speed;
    events.add(
        vehicle.history,
        section.place,
        speed,
        isInConflict(vehicle) ? vehicle.leader.history : null);
    if (!section.isRamp()) {
      cells.add(section.cell, speed);
      EdieTotals watched = thirds[section.segment];
      if (watched != null) {
        double share =
            (vehicle.positionM - road.boundariesM[section.segment]) / lengthM(section.segment);
        watched.addToThird(section.segmentLane, 3 * share, speed, speed > section.ownLimit);
      }
    }
    trips.lose(vehicle.origin, section.place, Math.max(0, 1 - speed * vehicle.freePace));
  }

  private int onRoad() {
    return traffic.count() + elsewhere.onRoad();
  }

  private double lengthM(int segment) {
    return road.boundariesM[segment + 1] - road.boundariesM[segment];
  }

  /** The sample since the last one. */
  Measurement take(int timeS, int durationS) {
    double[] density = new double[corridor.cellCount()];
    double[] speed = new double[density.length];
    double[] flow = new double[density.length];
    EdieReadings readings = new EdieReadings(cells, durationS);
    for (int cell = 0; cell < density.length; cell++) {
      LaneSection first = road.cells.get(cell).get(0);
      speed[cell] = 3.6 * first.postedLimit();
      readings.convert(cell, lengthM(first.segment), density, speed, flow);
    }
    Measurement sample =
        new Measurement(
            timeS,
            durationS,
            density,
            speed,
            flow,
            entrances.stream().mapToDouble(Entrance::queue).toArray(),
            flows(arrivedBefore, entry -> entrances.get(entry).arrived(), durationS),
            flows(joinedBefore, entry -> entrances.get(entry).joined(), durationS),
            flows(exitedBefore, traffic::exited, durationS),
            corridor.watchedSegments().stream().map(m -> takeThirds(m, durationS)).toList(),
            vehicleS / 3600);
    cells = EdieTotals.zero(corridor.cellCount());
    vehicleS = 0;
    return sample;
  }

  /** Vehicles cannot touch here, so collisions are not measured. */
  Tally tally() {
    List<PlaceEvents> byPlace =
        IntStream.range(0, places.junctions())
            .mapToObj(
                place -> places.events(place, events.conflicts(place), events.hardBrakes(place)))
            .toList();
    List<String> entries = corridor.entryIds();
    return new Tally(
        entrances.stream().mapToInt(Entrance::arrived).sum() + elsewhere.departed(),
        traffic.arrived() + elsewhere.departed() - elsewhere.onRoad(),
        onRoad(),
        waiting(),
        Tally.NOT_MEASURED,
        byPlace.stream().mapToLong(PlaceEvents::conflicts).sum(),
        byPlace.stream().mapToLong(PlaceEvents::hardBrakes).sum(),
        traffic.removedFromDeadlocks(),
        byPlace,
        IntStream.range(0, entries.size())
            .mapToObj(e -> entrances.get(e).waits(entries.get(e)))
            .toList());
  }

  private int waiting() {
    int waiting = 0;
    for (Entrance entrance : entrances) {
      waiting += entrance.waiting();
    }
    return waiting;
  }

  /** A vehicle beyond the exit that a driver takes, or beyond a closure, is no leader. */
  private boolean isInConflict(Vehicle vehicle) {
    Vehicle leader = vehicle.leader;
    if (!events.isConflict(vehicle.gapTo(leader) + vehicle.minGapM, vehicle.speed - leader.speed)) {
      return false;
    }
    LaneSection section = vehicle.section;
    while (section != null && !section.equals(leader.section)) {
      section = vehicle.continuesAfter(section) ? section.next : null;
    }
    return section != null;
  }

  private Thirds takeThirds(int m, int durationS) {
    EdieTotals totals = Objects.requireNonNull(thirds[m]);
    Segment segment = corridor.segment(m);
    thirds[m] = EdieTotals.zero(3 * segment.lanes());
    return new EdieReadings(totals, durationS).thirds(lengthM(m), segment.speedLimitKmh());
  }

  private static double[] flows(int[] before, IntUnaryOperator countNow, int durationS) {
    double[] flows = new double[before.length];
    for (int i = 0; i < flows.length; i++) {
      int count = countNow.applyAsInt(i);
      flows[i] = (count - before[i]) * 3600.0 / durationS;
      before[i] = count;
    }
    return flows;
  }
}
