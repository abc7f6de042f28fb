package org.weft.environment.sensing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weft.model.control.Measurement;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * Turns loop samples into the {@link Measurement} that controllers take. Every value comes from the
 * loops near its own place, so a roadside box could work out its agents' readings by itself.
 */
final class TrafficEstimator {
  private final Corridor corridor;
  private final Loops loops;
  private final UsualTraffic usual;
  private final LoopHealth health;
  private final PointTraffic[] points;
  private final List<List<int[]>> standIns = new ArrayList<>();
  private final List<RampQueue> ramps = new ArrayList<>();
  private final int[] exitLoops;
  private final int startS;

  /** A cell without a reading keeps its last one this long, and then takes its usual traffic. */
  private final int holdS;

  private Measurement last;

  TrafficEstimator(Scenario scenario, Loops loops) {
    this.loops = loops;
    corridor = scenario.corridor();
    startS = scenario.timing().startS();
    holdS = scenario.settings().seconds("guard.fail-safe-after");
    usual = new UsualTraffic(scenario);
    health = new LoopHealth(scenario, loops, usual);
    double lengthM = scenario.settings().number("loops.effective-length", 3, 20);
    points = new PointTraffic[loops.size()];
    Arrays.setAll(
        points,
        i ->
            new PointTraffic(i, corridor.segment(loops.get(i).segment()).speedLimitKmh(), lengthM));
    StandIns finder =
        new StandIns(corridor, loops, scenario.settings().number("loops.reach", 0, 50_000));
    for (int m = 0; m < corridor.segments().size(); m++) {
      for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
        standIns.add(finder.of(m, lane));
      }
      if (corridor.entryAt(m) > 0) {
        ramps.add(new RampQueue(corridor.segment(m).onRamp().orElseThrow(), m, loops));
      }
    }
    exitLoops = new int[corridor.exitCount()];
    Arrays.setAll(exitLoops, exit -> loops.onRamp(corridor.exitSegment(exit), Loop.Kind.EXIT));
    last = Measurement.emptyRoad(corridor, startS);
  }

  /** The traffic in the next sample, which was taken under the applied commands. */
  Measurement estimate(LoopSample sample, double[] applied) {
    usual.moveTo(sample.timeS() - sample.durationS());
    health.check(sample);
    double[] speed = Measurements.limitsInForce(corridor, applied);
    double[] rates = new double[corridor.entryCount()];
    Arrays.fill(rates, 1);
    for (int a = 0; a < applied.length; a++) {
      if (corridor.actuators().get(a) instanceof Actuator.Meter meter) {
        rates[meter.entry()] = applied[a];
      }
    }
    readPoints(sample, speed);
    double[] entries = new double[rates.length];
    Measurement cells =
        new Measurement(
            sample.timeS(),
            sample.durationS(),
            new double[speed.length],
            speed,
            new double[speed.length],
            entries,
            entries.clone(),
            entries.clone(),
            new double[exitLoops.length],
            List.of(),
            0);
    for (int m = 0; m < corridor.segments().size(); m++) {
      for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
        estimateCell(cells, m, c);
      }
    }
    estimateRamps(cells, sample, rates);
    last = Measurements.completed(corridor, cells);
    return last;
  }

  LoopState state(int loop) {
    return health.state(loop);
  }

  /** When the last sample ended in which a loop could speak for a segment. */
  int seenS(int segment) {
    int seenS = startS;
    // Every lane has the same loops to fall back on, in another order.
    for (int[] group : standIns.get(corridor.cell(segment, 0))) {
      for (int loop : group) {
        seenS = Math.max(seenS, health.usableS(loop));
      }
    }
    return seenS;
  }

  private void readPoints(LoopSample sample, double[] limitsKmh) {
    for (int i = 0; i < points.length; i++) {
      Loop loop = loops.get(i);
      if (loop.kind() == Loop.Kind.MAINLINE && health.isSound(i)) {
        double limitKmh = limitsKmh[corridor.cell(loop.segment(), loop.lane())];
        points[i].take(sample, limitKmh < corridor.segment(loop.segment()).speedLimitKmh());
      }
    }
  }

  private void estimateCell(Measurement cells, int segment, int c) {
    double density = 0;
    double flow = 0;
    int sound = 0;
    for (int g = 0; sound == 0 && g < standIns.get(c).size(); g++) {
      for (int loop : standIns.get(c).get(g)) {
        if (health.isSound(loop)) {
          density += points[loop].density();
          flow += points[loop].flow();
          sound++;
        }
      }
    }
    if (sound > 0) {
      density /= sound;
      flow /= sound;
    } else if (cells.timeS() - seenS(segment) < holdS) {
      density = last.density()[c];
      flow = last.flow()[c];
    } else {
      flow = usual.laneVehH(segment);
      density = flow / corridor.segment(segment).speedLimitKmh();
    }
    cells.density()[c] = density;
    cells.flow()[c] = flow;
    if (density > 0) {
      cells.speed()[c] = flow / density;
    }
  }

  private void estimateRamps(Measurement cells, LoopSample sample, double[] rates) {
    for (int entry = 1; entry < rates.length; entry++) {
      RampQueue.Estimate ramp =
          ramps
              .get(entry - 1)
              .take(sample, health, rates[entry], usual.onRampVehH(corridor.entrySegment(entry)));
      cells.queue()[entry] = ramp.queue();
      cells.arrivals()[entry] = ramp.arrivalsVehH();
      cells.entryFlow()[entry] = ramp.flowVehH();
    }
    // No loop sees the vehicles that wait before the road's start.
    double joining = corridor.entryAt(0) < 0 ? 0 : cells.entryFlow()[corridor.entryAt(0)];
    cells.entryFlow()[0] = Math.max(0, flowIn(cells, 0) - joining);
    cells.arrivals()[0] = cells.entryFlow()[0];
    for (int exit = 0; exit < exitLoops.length; exit++) {
      int m = corridor.exitSegment(exit);
      cells.exitFlow()[exit] =
          health.isSound(exitLoops[exit])
              ? sample.count()[exitLoops[exit]] * 3600 / sample.durationS()
              : flowIn(cells, m) * usual.exitShare(m);
    }
  }

  private double flowIn(Measurement cells, int segment) {
    return Arrays.stream(cells.flow(), corridor.cell(segment, 0), corridor.cell(segment + 1, 0))
        .sum();
  }
}
