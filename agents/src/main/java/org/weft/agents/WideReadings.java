package org.weft.agents;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.WideInput;
import org.weft.model.control.Measurement;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;

/**
 * One agent's readings in {@link InputSet#WIDE}. They come from the detectors and actuators of its
 * own bottleneck and the next, and are scaled so that they mean the same on any road.
 */
public final class WideReadings {
  // A larger layout is seen as this one, which keeps its inputs near 1.
  private static final int MAX_LANES = 5;
  private static final double MAX_LENGTH_M = 600;
  private static final int MAX_STORAGE = 150;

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

  private final float[] values = new float[InputSet.WIDE.readings()];

  WideReadings(Corridor corridor, Actuator actuator) {
    this(
        corridor,
        actuator.bottleneck(),
        actuator instanceof Actuator.Sign sign ? Optional.of(sign) : Optional.empty());
  }

  /** What a meter's agent would read at a segment, whether or not a meter stands there. */
  public WideReadings(Corridor corridor, int bottleneck) {
    this(corridor, bottleneck, Optional.empty());
  }

  private WideReadings(Corridor corridor, int bottleneck, Optional<Actuator.Sign> sign) {
    this.corridor = corridor;
    this.bottleneck = bottleneck;
    gantry = sign.isPresent() ? sign.get().segment() : gantryOf(bottleneck);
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
        sign.isPresent() ? corridor.segment(gantry).lanes() - 1 - sign.get().lane() : outerLane;
    putLayout();
  }

  /** The segment of the next bottleneck, if it is near enough to be read. */
  public OptionalInt nextBottleneck() {
    return nextBottleneck;
  }

  /**
   * The readings.
   *
   * @param step the means over the last control step
   * @param latest its last sample, which shows a burst or a young jam sooner
   * @param applied the commands on the road
   */
  public float[] of(Measurement step, Measurement latest, double[] applied) {
    put(WideInput.UPSTREAM_FLOW, flow(step, upstream));
    put(WideInput.UPSTREAM_SPEED, speed(step, upstream));
    put(WideInput.GANTRY_FLOW, flow(step, gantry));
    put(WideInput.GANTRY_SPEED, speed(step, gantry));
    put(WideInput.APPROACH_FLOW, flow(step, approach));
    put(WideInput.APPROACH_SPEED, speed(step, approach));
    put(WideInput.BOTTLENECK_FLOW, flow(step, bottleneck));
    put(WideInput.BOTTLENECK_SPEED, speed(step, bottleneck));
    put(WideInput.DOWNSTREAM_FLOW, flow(step, downstream));
    put(WideInput.DOWNSTREAM_SPEED, speed(step, downstream));
    put(WideInput.LATEST_UPSTREAM_FLOW, flow(latest, upstream));
    put(WideInput.LATEST_GANTRY_FLOW, flow(latest, gantry));
    put(WideInput.LATEST_BOTTLENECK_SPEED, speed(latest, bottleneck));
    put(WideInput.BOTTLENECK_DENSITY, density(step, bottleneck));
    put(WideInput.LATEST_BOTTLENECK_DENSITY, density(latest, bottleneck));
    putLanes(step, latest);
    putRamps(step);
    putCommands(applied);
    return values.clone();
  }

  private void putLanes(Measurement step, Measurement latest) {
    int mergeLane = corridor.segment(bottleneck).lanes() - 1;
    putLane(WideInput.GANTRY_OWN_LANE_FLOW, WideInput.GANTRY_OWN_LANE_SPEED, step, gantry, ownLane);
    putLane(
        WideInput.APPROACH_OWN_LANE_FLOW,
        WideInput.APPROACH_OWN_LANE_SPEED,
        step,
        approach,
        ownLane);
    putLane(
        WideInput.LATEST_APPROACH_OUTER_LANE_FLOW,
        WideInput.LATEST_APPROACH_OUTER_LANE_SPEED,
        latest,
        approach,
        outerLane);
    putLane(
        WideInput.LATEST_BOTTLENECK_OUTER_LANE_FLOW,
        WideInput.LATEST_BOTTLENECK_OUTER_LANE_SPEED,
        latest,
        bottleneck,
        outerLane);
    putLane(
        WideInput.LATEST_MERGE_LANE_FLOW,
        WideInput.LATEST_MERGE_LANE_SPEED,
        latest,
        bottleneck,
        mergeLane);
  }

  private void putRamps(Measurement step) {
    int entry = corridor.entryAt(bottleneck);
    int exit = corridor.exitAt(bottleneck);
    put(WideInput.RAMP_QUEUE, queueShare(step, bottleneck));
    put(WideInput.RAMP_ARRIVALS, entry < 0 ? 0 : step.arrivals()[entry]);
    put(WideInput.RAMP_FLOW, entry < 0 ? 0 : step.entryFlow()[entry]);
    put(WideInput.EXIT_FLOW, exit < 0 ? 0 : step.exitFlow()[exit]);
    boolean hasNext = nextBottleneck.isPresent();
    put(WideInput.NEXT_BOTTLENECK_SPEED, hasNext ? speed(step, nextBottleneck.getAsInt()) : 1);
    put(WideInput.NEXT_RAMP_QUEUE, hasNext ? queueShare(step, nextBottleneck.getAsInt()) : 0);
  }

  /** The meter's rate, and the limits on the outer lane, its own lane and the two beside it. */
  private void putCommands(double[] applied) {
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
    IntToDoubleFunction limitOn = lane -> limits[Math.max(0, Math.min(lanes - 1, lane))];
    put(WideInput.METER_RATE, rate);
    put(WideInput.OUTER_LANE_LIMIT, limits[lanes - 1]);
    put(WideInput.OWN_LANE_LIMIT, limitOn.applyAsDouble(ownLane));
    put(WideInput.OUTWARD_LANE_LIMIT, limitOn.applyAsDouble(ownLane + 1));
    put(WideInput.INWARD_LANE_LIMIT, limitOn.applyAsDouble(ownLane - 1));
  }

  private void putLayout() {
    Segment segment = corridor.segment(bottleneck);
    put(WideInput.LANES_FROM_OUTER, Math.min(MAX_LANES - 1, outerLane - ownLane));
    put(WideInput.INNERMOST_LANE, ownLane == 0 ? 1 : 0);
    put(WideInput.LANES, Math.min(MAX_LANES, outerLane + 1));
    put(WideInput.ROAD_LIMIT, segment.speedLimitKmh());
    put(WideInput.BOTTLENECK_LENGTH, Math.min(MAX_LENGTH_M, segment.lengthM()));
    put(WideInput.GANTRY_DISTANCE, Math.min(MAX_LENGTH_M, distanceM(gantry + 1, bottleneck)));
    put(WideInput.HAS_EXIT, segment.offRamp().isPresent() ? 1 : 0);
    put(
        WideInput.RAMP_STORAGE,
        Math.min(MAX_STORAGE, segment.onRamp().map(OnRamp::storage).orElse(0)));
    put(WideInput.HAS_GANTRY, corridor.segment(gantry).gantry() ? 1 : 0);
  }

  private void putLane(
      WideInput flow, WideInput speed, Measurement sample, int segment, int fromMedian) {
    int lane = Math.max(0, corridor.segment(segment).lanes() - 1 - fromMedian);
    int cell = corridor.cell(segment, lane);
    put(flow, sample.flow()[cell]);
    put(speed, sample.speed()[cell] / corridor.segment(segment).speedLimitKmh());
  }

  /** For each lane of the approach, so that the flows of all segments compare. */
  private double flow(Measurement sample, int segment) {
    return sum(sample.flow(), segment) / (outerLane + 1);
  }

  private double density(Measurement sample, int segment) {
    return sum(sample.density(), segment) / corridor.segment(segment).lanes();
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

  private void put(WideInput input, double value) {
    values[input.index()] = (float) (value / input.unit().scale);
  }
}
