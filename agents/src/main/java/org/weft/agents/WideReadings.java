package org.weft.agents;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.weft.agents.network.InputSet;
import org.weft.model.control.Measurement;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;

/**
 * One agent's readings in {@link InputSet#WIDE}. They come from the detectors and actuators of its
 * own bottleneck and the next, and are scaled so that they mean the same on any road. Policies
 * depend on their order.
 */
final class WideReadings {
  private static final double DENSITY_SCALE = 50;
  private static final double FLOW_SCALE = 2000;
  private static final double SPEED_SCALE_KMH = 100;
  private static final double LENGTH_SCALE_M = 400;
  private static final double VEHICLES_SCALE = 100;
  private static final double LANES_SCALE = 4;

  /** A bottleneck further downstream than this does not matter within a control step or two. */
  private static final double NEXT_BOTTLENECK_M = 2500;

  private final Corridor corridor;
  private final int bottleneck;
  private final int gantry;
  private final int upstream;
  private final int approach;
  private final int downstream;
  private final OptionalInt nextBottleneck;

  /** Lanes are counted from the median, where they line up. */
  private final int ownLane;

  private final int outerLane;

  WideReadings(Corridor corridor, Actuator actuator) {
    this.corridor = corridor;
    bottleneck = actuator.bottleneck();
    gantry = actuator instanceof Actuator.Sign ? actuator.segment() : gantryOf(bottleneck);
    upstream = Math.max(0, gantry - 1);
    approach = Math.max(gantry, bottleneck - 1);
    downstream = Math.min(corridor.segments().size() - 1, bottleneck + 1);
    nextBottleneck =
        corridor.watchedSegments().stream()
            .mapToInt(Integer::intValue)
            .filter(m -> m > bottleneck && distanceM(bottleneck + 1, m) <= NEXT_BOTTLENECK_M)
            .findFirst();
    outerLane = corridor.segment(approach).lanes() - 1;
    ownLane =
        actuator instanceof Actuator.Sign sign
            ? corridor.segment(gantry).lanes() - 1 - sign.lane()
            : outerLane;
  }

  /**
   * The readings.
   *
   * @param step the means over the last control step
   * @param latest its last sample, which shows a burst or a young jam sooner
   * @param applied the commands on the road
   */
  float[] of(Measurement step, Measurement latest, double[] applied) {
    FloatBuffer values = FloatBuffer.allocate(InputSet.WIDE.readings());
    for (int segment : new int[] {upstream, gantry, approach, bottleneck, downstream}) {
      put(values, flow(step, segment), speed(step, segment));
    }
    put(values, flow(latest, upstream), flow(latest, gantry), speed(latest, bottleneck));
    put(values, density(step, bottleneck), density(latest, bottleneck));
    putLane(values, step, gantry, ownLane);
    putLane(values, step, approach, ownLane);
    putLane(values, latest, approach, outerLane);
    putLane(values, latest, bottleneck, outerLane);
    putLane(values, latest, bottleneck, corridor.segment(bottleneck).lanes() - 1);
    putRamps(values, step);
    put(
        values,
        nextBottleneck.isPresent() ? speed(step, nextBottleneck.getAsInt()) : 1,
        nextBottleneck.isPresent() ? queueShare(step, nextBottleneck.getAsInt()) : 0);
    putCommands(values, applied);
    putLayout(values);
    return values.array();
  }

  private void putRamps(FloatBuffer values, Measurement step) {
    int entry = corridor.entryAt(bottleneck);
    int exit = corridor.exitAt(bottleneck);
    put(
        values,
        queueShare(step, bottleneck),
        entry < 0 ? 0 : step.arrivals()[entry] / FLOW_SCALE,
        entry < 0 ? 0 : step.entryFlow()[entry] / FLOW_SCALE,
        exit < 0 ? 0 : step.exitFlow()[exit] / FLOW_SCALE);
  }

  /** The meter's rate, and the limits on the outer lane, its own lane and the two beside it. */
  private void putCommands(FloatBuffer values, double[] applied) {
    int lanes = corridor.segment(gantry).lanes();
    double[] limits = new double[lanes];
    Arrays.fill(limits, corridor.segment(gantry).speedLimitKmh());
    double rate = 1;
    for (int a = 0; a < applied.length; a++) {
      Actuator actuator = corridor.actuators().get(a);
      if (actuator instanceof Actuator.Sign sign && sign.segment() == gantry) {
        limits[lanes - 1 - sign.lane()] = applied[a];
      } else if (actuator instanceof Actuator.Meter && actuator.segment() == bottleneck) {
        rate = applied[a];
      }
    }
    put(values, rate);
    for (int lane : new int[] {lanes - 1, ownLane, ownLane + 1, ownLane - 1}) {
      put(values, limits[Math.max(0, Math.min(lanes - 1, lane))] / SPEED_SCALE_KMH);
    }
  }

  private void putLayout(FloatBuffer values) {
    Segment segment = corridor.segment(bottleneck);
    put(
        values,
        Math.min(1, (outerLane - ownLane) / LANES_SCALE),
        ownLane == 0 ? 1 : 0,
        Math.min(1.25, (outerLane + 1) / LANES_SCALE),
        segment.speedLimitKmh() / SPEED_SCALE_KMH,
        Math.min(1.5, segment.lengthM() / LENGTH_SCALE_M),
        Math.min(1.5, distanceM(gantry + 1, bottleneck) / LENGTH_SCALE_M),
        segment.offRamp().isPresent() ? 1 : 0,
        Math.min(1.5, segment.onRamp().map(OnRamp::storage).orElse(0) / VEHICLES_SCALE),
        corridor.segment(gantry).gantry() ? 1 : 0);
  }

  private void putLane(FloatBuffer values, Measurement sample, int segment, int fromMedian) {
    int lane = Math.max(0, corridor.segment(segment).lanes() - 1 - fromMedian);
    int cell = corridor.cell(segment, lane);
    put(
        values,
        sample.flow()[cell] / FLOW_SCALE,
        sample.speed()[cell] / corridor.segment(segment).speedLimitKmh());
  }

  /** For each lane of the approach, so that the flows of all segments compare. */
  private double flow(Measurement sample, int segment) {
    return sum(sample.flow(), segment) / (outerLane + 1) / FLOW_SCALE;
  }

  private double density(Measurement sample, int segment) {
    return sum(sample.density(), segment) / corridor.segment(segment).lanes() / DENSITY_SCALE;
  }

  private double speed(Measurement sample, int segment) {
    double atLimit = sum(sample.density(), segment) * corridor.segment(segment).speedLimitKmh();
    return atLimit > 0 ? sum(sample.flow(), segment) / atLimit : 1;
  }

  private double queueShare(Measurement sample, int segment) {
    return corridor
        .segment(segment)
        .onRamp()
        .map(ramp -> sample.queue()[corridor.entryAt(segment)] / Math.max(1, ramp.storage()))
        .orElse(0.0);
  }

  private double sum(double[] byCell, int segment) {
    return Arrays.stream(byCell, corridor.cell(segment, 0), corridor.cell(segment + 1, 0)).sum();
  }

  /** The last gantry that serves a bottleneck, or else where one would stand. */
  private int gantryOf(int segment) {
    return corridor.actuators().stream()
        .filter(actuator -> actuator instanceof Actuator.Sign && actuator.bottleneck() == segment)
        .mapToInt(Actuator::segment)
        .max()
        .orElse(Math.max(0, segment - 1));
  }

  private double distanceM(int first, int end) {
    return IntStream.range(first, end).mapToDouble(m -> corridor.segment(m).lengthM()).sum();
  }

  private static void put(FloatBuffer values, double... next) {
    for (double value : next) {
      values.put((float) value);
    }
  }
}
