package org.weft.environment.macro;

import java.util.SplittableRandom;
import org.weft.model.control.Measurement;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.scenario.Scenario;

/** The samples that loops would give in a macroscopic model's traffic. */
final class MacroLoops {
  private static final double VEHICLE_M = 5;

  /** One vehicle's length differs from the mean by this share, so no two samples are alike. */
  private static final double LENGTH_SPREAD = 0.3;

  /** The speed of a queue that rolls over a ramp's queue loop, and that of a starting vehicle. */
  private static final double QUEUE_KMH = 5;

  private static final double STARTING_KMH = 30;

  private final Corridor corridor;
  private final Loops loops;
  private final SplittableRandom random;

  /** By loop, the part of a vehicle that it has yet to count. */
  private final double[] uncounted;

  /** By entry, the vehicles between its two loops. */
  private final double[] between;

  MacroLoops(Scenario scenario, long seed) {
    corridor = scenario.corridor();
    loops = Loops.of(scenario);
    random = new SplittableRandom(~seed);
    uncounted = new double[loops.size()];
    between = new double[corridor.entryCount()];
  }

  LoopSample sample(Measurement traffic) {
    LoopSample sample = LoopSample.blank(traffic.timeS(), traffic.durationS(), loops.size());
    for (int i = 0; i < loops.size(); i++) {
      Loop loop = loops.get(i);
      int m = loop.segment();
      switch (loop.kind()) {
        case MAINLINE -> {
          int c = corridor.cell(m, loop.lane());
          put(sample, i, traffic.flow()[c], traffic.density()[c]);
          if (loop.givesSpeed() && sample.count()[i] > 0) {
            sample.speed()[i] = traffic.speed()[c];
          }
        }
        case QUEUE -> putQueueLoop(sample, i, traffic);
        case PASSAGE -> {
          double flow = traffic.entryFlow()[corridor.entryAt(m)];
          // A ramp that its mainline holds up is as slow as that.
          double speed =
              Math.max(1, Math.min(STARTING_KMH, traffic.speed()[corridor.cell(m, 0)] / 2));
          put(sample, i, flow, flow / speed);
        }
        case EXIT -> {
          double flow = traffic.exitFlow()[corridor.exitAt(m)];
          put(sample, i, flow, flow / corridor.rampSpeedLimitKmh());
        }
      }
    }
    return sample;
  }

  /** The model's queue has no length, so the vehicles that drive up to it are added here. */
  private void putQueueLoop(LoopSample sample, int i, Measurement traffic) {
    int entry = corridor.entryAt(loops.get(i).segment());
    OnRamp ramp = corridor.segment(loops.get(i).segment()).onRamp().orElseThrow();
    double hours = traffic.durationS() / 3600.0;
    double queue = Math.min(ramp.storage(), traffic.queue()[entry]);
    double driving =
        traffic.arrivals()[entry] * loops.travelS(ramp) / 3600 * (1 - queue / ramp.storage());
    double left = traffic.entryFlow()[entry] * hours;
    double came = Math.max(0, queue + driving - between[entry] + left);
    between[entry] += came - left;
    double flow = came / hours;
    put(
        sample,
        i,
        flow,
        flow / (queue < ramp.storage() ? corridor.rampSpeedLimitKmh() : QUEUE_KMH));
  }

  private void put(LoopSample sample, int i, double flowVehH, double density) {
    double vehicles = uncounted[i] + flowVehH * sample.durationS() / 3600;
    double count = Math.floor(vehicles);
    uncounted[i] = vehicles - count;
    double spread = LENGTH_SPREAD / Math.sqrt(Math.max(1, count));
    double lengthM = VEHICLE_M * (1 + spread * random.nextDouble(-1, 1));
    sample.count()[i] = count;
    sample.occupancy()[i] = Math.min(99, density * lengthM / 10);
  }
}
