package org.weft.environment.micro;

import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.EdieReadings;
import org.weft.environment.traffic.EdieTotals;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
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
  private final double conflictS;
  private final double hardBrake;
  private EdieTotals cells;

  /** By segment, for those that are watched. */
  private final @Nullable EdieTotals[] thirds;

  private final int[] arrivedBefore;
  private final int[] joinedBefore;
  private final int[] exitedBefore;
  private double vehicleS;
  private double delayS;
  private long conflicts;
  private long hardBrakes;

  MicroSensors(Settings sumo, MicroRoad road, MicroTraffic traffic, List<Entrance> entrances) {
    this.road = road;
    this.traffic = traffic;
    this.entrances = entrances;
    corridor = road.corridor;
    conflictS = sumo.duration("conflict-time").toMillis() / 1000.0;
    hardBrake = sumo.number("hard-brake", 0.1, 20);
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
    int waiting = waiting();
    vehicleS += traffic.count() + traffic.onOffRamps() + waiting;
    delayS += waiting;
    for (int i = 0; i < traffic.count(); i++) {
      Vehicle vehicle = traffic.get(i);
      LaneSection section = vehicle.section;
      delayS += 1 - Math.min(1, vehicle.speed / (section.ownLimit * vehicle.speedFactor));
      if (!section.isRamp()) {
        int cell = corridor.cell(section.segment, section.index);
        cells.vehicleS()[cell]++;
        cells.vehicleM()[cell] += vehicle.speed;
        EdieTotals watched = thirds[section.segment];
        if (watched != null) {
          double share =
              (vehicle.positionM - section.startM) / road.mainline[section.segment][0].lengthM();
          watched.addToThird(section.index, share, vehicle.speed, vehicle.speed > section.ownLimit);
          countEvents(vehicle);
        }
      }
    }
  }

  /** The sample since the last one. */
  Measurement take(int timeS, int durationS) {
    double[] density = new double[corridor.cellCount()];
    double[] speed = new double[density.length];
    double[] flow = new double[density.length];
    EdieReadings readings = new EdieReadings(cells, durationS);
    for (LaneSection[] row : road.mainline) {
      for (LaneSection section : row) {
        int cell = corridor.cell(section.segment, section.index);
        speed[cell] = 3.6 * section.postedLimit();
        readings.convert(cell, section.lengthM(), density, speed, flow);
      }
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

  Tally tally() {
    return new Tally(
        entrances.stream().mapToInt(Entrance::arrived).sum(),
        traffic.arrived(),
        traffic.count() + traffic.onOffRamps(),
        waiting(),
        0,
        conflicts,
        hardBrakes,
        traffic.removedFromDeadlocks());
  }

  double delayVehH() {
    return delayS / 3600;
  }

  private int waiting() {
    int waiting = 0;
    for (Entrance entrance : entrances) {
      waiting += entrance.waiting();
    }
    return waiting;
  }

  /** An encounter or a braking counts once, however long it lasts. */
  private void countEvents(Vehicle vehicle) {
    boolean brakingHard = vehicle.speedLastSecond - vehicle.speed > hardBrake;
    hardBrakes += brakingHard && !vehicle.brakingHard ? 1 : 0;
    vehicle.brakingHard = brakingHard;
    vehicle.speedLastSecond = vehicle.speed;
    Vehicle leader = vehicle.leader;
    boolean inConflict =
        leader.section.equals(vehicle.section)
            && vehicle.gapTo(leader) + vehicle.minGapM < (vehicle.speed - leader.speed) * conflictS;
    conflicts += inConflict && !leader.equals(vehicle.inConflictWith) ? 1 : 0;
    vehicle.inConflictWith = inConflict ? leader : null;
  }

  private Thirds takeThirds(int m, int durationS) {
    EdieTotals totals = Objects.requireNonNull(thirds[m]);
    Segment segment = corridor.segment(m);
    thirds[m] = EdieTotals.zero(3 * segment.lanes());
    return new EdieReadings(totals, durationS).thirds(segment.lengthM(), segment.speedLimitKmh());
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
