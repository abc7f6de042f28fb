package org.weft.roads.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.demand.Demand;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * Random legal commands, each held long enough for traffic to respond. A meter opens while its ramp
 * is nearly full, as it would in service.
 */
final class RandomCommands {
  private static final int SHORTEST_HOLD_S = 360;
  private static final int LONGEST_HOLD_S = 1200;
  private static final double OPEN_METER_CHANCE = 0.25;
  private static final double OPEN_GANTRY_CHANCE = 0.4;
  private static final double IDLE_METER_CHANCE = 0.6;
  private static final double NEARLY_FULL = 0.9;
  private static final int GANTRY_STRIDE = 2;

  private final List<Actuator> actuators;
  private final Limits limits;
  private final Demand demand;
  private final SplittableRandom random;
  private final double[] targets;
  private final int[] heldUntilS;

  RandomCommands(Scenario scenario, CalibrationRun run) {
    actuators = scenario.corridor().actuators();
    limits = Limits.of(scenario);
    demand = scenario.historicalDemand();
    random = new SplittableRandom(~run.seed());
    targets = limits.open();
    heldUntilS = new int[targets.length];
    if (run.programme() == CalibrationRun.Programme.STEADY_LIMITS) {
      holdPatterns(
          scenario.corridor(), run.seed() / 2, scenario.settings().flag("limits.slower-inward"));
    } else if (run.programme() == CalibrationRun.Programme.SLOW_OUTER_LANE) {
      Arrays.fill(heldUntilS, Integer.MAX_VALUE);
      for (int a = 0; a < targets.length; a++) {
        if (actuators.get(a) instanceof Actuator.Sign sign && sign.lane() == 0) {
          targets[a] = limits.min(a);
        }
      }
    }
  }

  double[] next(Measurement latest, double[] previous) {
    double[] wanted = new double[targets.length];
    for (int a = 0; a < wanted.length; a++) {
      if (latest.timeS() >= heldUntilS[a]) {
        draw(a, latest.timeS());
      }
      boolean isFull =
          actuators.get(a) instanceof Actuator.Meter meter
              && latest.queue()[meter.entry()] > NEARLY_FULL * meter.ramp().storage();
      wanted[a] = isFull ? limits.max(a) : targets[a];
    }
    return limits.legalise(wanted, previous);
  }

  /**
   * Lowers a set of each gantry's lanes for good. Successive seeds go through every set that may be
   * posted, which by default are the outermost lane, the two outermost, and so on. Most meters stay
   * open, so that the limits' own effect shows.
   */
  private void holdPatterns(Corridor corridor, long turn, boolean allowsAnySet) {
    double depth = 0;
    long gantry = 0;
    for (int a = 0; a < targets.length; a++) {
      if (actuators.get(a) instanceof Actuator.Sign sign) {
        if (sign.lane() == 0) {
          gantry++;
          depth = Math.max(0, random.nextDouble(-1.2, 0.6));
        }
        int lanes = corridor.segment(sign.segment()).lanes();
        int set =
            1
                + Math.floorMod(
                    turn + GANTRY_STRIDE * gantry, allowsAnySet ? (1 << lanes) - 1 : lanes);
        int lowered = allowsAnySet ? set : (1 << set) - 1;
        boolean isLowered = ((lowered >> sign.lane()) & 1) == 1;
        targets[a] = limits.min(a) + (isLowered ? depth : 1) * (limits.max(a) - limits.min(a));
        heldUntilS[a] = Integer.MAX_VALUE;
      } else if (random.nextDouble() < IDLE_METER_CHANCE) {
        heldUntilS[a] = Integer.MAX_VALUE;
      }
    }
  }

  /** Draws a meter's target, or those of a whole gantry, whose first sign this is. */
  private void draw(int first, int timeS) {
    int untilS = timeS + random.nextInt(SHORTEST_HOLD_S, LONGEST_HOLD_S);
    if (actuators.get(first) instanceof Actuator.Meter meter) {
      double neutral =
          demand.entryFlow(demand.rowAt(timeS), meter.entry()) / meter.ramp().capacityVehH();
      boolean isOpen = random.nextDouble() < OPEN_METER_CHANCE;
      targets[first] = isOpen ? limits.max(first) : neutral * random.nextDouble(0.4, 1.1);
      heldUntilS[first] = untilS;
      return;
    }
    boolean isOpen = random.nextDouble() < OPEN_GANTRY_CHANCE;
    boolean lanesDiffer = random.nextBoolean();
    double depth = random.nextDouble();
    int gantry = actuators.get(first).segment();
    for (int a = first; a < targets.length && actuators.get(a).segment() == gantry; a++) {
      depth = lanesDiffer ? random.nextDouble() : depth;
      // Low limits are favoured: they are the ones that change the flow.
      double share = isOpen ? 1 : depth * depth;
      targets[a] = limits.min(a) + share * (limits.max(a) - limits.min(a));
      heldUntilS[a] = untilS;
    }
  }
}
