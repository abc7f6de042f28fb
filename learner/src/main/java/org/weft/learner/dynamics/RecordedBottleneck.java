package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.weft.agents.network.WideInput;
import org.weft.environment.episode.Trace;
import org.weft.learner.trace.SeenTrace;
import org.weft.model.demand.Demand;
import org.weft.model.guard.QueueRule;
import org.weft.model.input.Settings;
import org.weft.model.road.Corridor;
import org.weft.model.road.Fleet;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/** What no command changes at one bottleneck of a trace: its layout, drivers and arrivals. */
final class RecordedBottleneck {
  /** The inputs about the layout that all of a bottleneck's agents share. */
  private static final Set<WideInput> LAYOUT = EnumSet.range(WideInput.LANES, WideInput.HAS_GANTRY);

  final Bottleneck place;
  final Optional<OnRamp> ramp;
  final boolean hasExit;

  /** The off-ramps of its stretch. */
  final List<Integer> exits;

  /** The stretch's length, times its lanes. */
  final double laneKm;

  /** The lanes that lead to it. */
  final int lanes;

  final double speedLimitKmh;
  final double stepH;

  /** The layout as its agents see it. */
  final List<Scalar> layout;

  /** What only the model knows: the drivers, and more of the layout. */
  final List<Scalar> properties;

  private final List<Conditions> conditions = new ArrayList<>();
  private final double[] onRamp;
  private final int sampleS;

  /** By sample, the vehicles that came to its ramp. */
  private final double[] rampArrivals;

  /**
   * What a step brings.
   *
   * @param mainline arrivals at the road's start
   * @param ramp arrivals at the bottleneck's ramp
   * @param guardedVehH the ramp's arrivals as the guard estimates them before the step
   * @param exitShare the share of the demand that leaves the stretch by its off-ramps
   * @param outerBlocked the share of the step for which an incident blocks the outer lane
   * @param innerBlocked the same for the other lanes
   */
  record Conditions(
      Arrivals mainline,
      Arrivals ramp,
      double guardedVehH,
      double exitShare,
      double outerBlocked,
      double innerBlocked) {}

  /** Vehicles in a whole step, in its last sample, and in the sample before that. */
  record Arrivals(double all, double last, double secondLast) {
    static final Arrivals NONE = new Arrivals(0, 0, 0);

    static Arrivals at(int entry, Trace.Truth step) {
      double[] counts = Arrays.stream(step.arrivals()).mapToDouble(each -> each[entry]).toArray();
      int last = counts.length - 1;
      return new Arrivals(Arrays.stream(counts).sum(), counts[last], counts[Math.max(0, last - 1)]);
    }
  }

  RecordedBottleneck(Scenario road, Bottleneck place, List<SeenTrace.Step> trace) {
    this.place = place;
    Corridor corridor = road.corridor();
    Segment segment = corridor.segment(place.segment());
    ramp = segment.onRamp();
    hasExit = segment.offRamp().isPresent();
    exits = place.stretch().map(corridor::exitAt).filter(exit -> exit >= 0).boxed().toList();
    laneKm =
        place
            .stretch()
            .mapToObj(corridor::segment)
            .mapToDouble(m -> m.lengthKm() * m.lanes())
            .sum();
    sampleS = road.timing().sampleS();
    lanes = corridor.segment(Math.max(0, place.segment() - 1)).lanes();
    speedLimitKmh = segment.speedLimitKmh();
    stepH = road.timing().stepS() / 3600.0;
    float[] inputs = trace.get(0).atBottlenecks()[place.position()];
    layout = LAYOUT.stream().map(input -> Scalar.of(inputs[input.index()])).toList();
    properties =
        DoubleStream.concat(drivers(road), geometry(corridor)).mapToObj(Scalar::of).toList();
    onRamp = new double[trace.size() + 1];
    int entry = corridor.entryAt(place.segment());
    rampArrivals =
        trace.stream()
            .flatMap(step -> Stream.of(step.truth().arrivals()))
            .mapToDouble(sample -> entry < 0 ? 0 : sample[entry])
            .toArray();
    readSteps(road, trace);
  }

  Conditions in(int step) {
    return conditions.get(step);
  }

  double onRampBefore(int step) {
    return onRamp[step];
  }

  /** The vehicles that its ramp holds, and at least 1. */
  double storage() {
    return Math.max(1, ramp.map(OnRamp::storage).orElse(0));
  }

  /** The vehicles that came to its ramp in so many seconds before a step. */
  double arrivedWithin(int step, double seconds) {
    double vehicles = 0;
    int sample = step * (rampArrivals.length / conditions.size()) - 1;
    for (double leftS = seconds; leftS > 0 && sample >= 0; leftS -= sampleS, sample--) {
      vehicles += rampArrivals[sample] * Math.min(1, leftS / sampleS);
    }
    return vehicles;
  }

  /** The reading for so many vehicles in a step. */
  double flowPerVehicle() {
    return 1 / stepH / WideInput.Unit.FLOW.scale;
  }

  private void readSteps(Scenario road, List<SeenTrace.Step> trace) {
    int entry = road.corridor().entryAt(place.segment());

    Demand demand = road.historicalDemand();
    double mean = 0;
    double last = 0;
    for (int s = 0; s < trace.size(); s++) {
      Trace.Truth step = trace.get(s).truth();
      Arrivals atRamp = entry < 0 ? Arrivals.NONE : Arrivals.at(entry, step);
      int row = demand.rowAt(road.timing().timeOf(s));
      conditions.add(
          new Conditions(
              Arrivals.at(0, step),
              atRamp,
              Math.max(mean, last) / stepH,
              exits.stream().mapToDouble(exit -> demand.exitShare(row, exit)).sum(),
              blockedShare(road, s, lane -> lane == 0),
              blockedShare(road, s, lane -> lane > 0)));
      last = atRamp.all();
      mean += QueueRule.SMOOTHING * (last - mean);
      onRamp[s + 1] = onRamp[s] + last - (entry < 0 ? 0 : step.entered()[entry]);
    }
  }

  private double blockedShare(Scenario road, int step, Predicate<Integer> lane) {
    Timing timing = road.timing();
    return road.incidents().stream()
            .filter(each -> each.segment() >= place.first() && each.segment() < place.end())
            .filter(each -> each.lanes().stream().anyMatch(lane))
            .mapToDouble(
                each ->
                    Math.min(each.endS(), timing.timeOf(step + 1))
                        - Math.max(each.startS(), timing.timeOf(step)))
            .reduce(0, Math::max)
        / timing.stepS();
  }

  private DoubleStream geometry(Corridor corridor) {
    ToDoubleFunction<List<Integer>> gantryKm =
        signs -> corridor.segment(corridor.actuators().get(signs.get(0)).segment()).lengthKm();
    return DoubleStream.of(
        place.stretch().mapToDouble(m -> corridor.segment(m).lengthKm()).sum(),
        place.signs().isEmpty() ? 0 : 2 * gantryKm.applyAsDouble(place.signs()),
        2 * place.earlierGantries().stream().mapToDouble(gantryKm).sum(),
        flag(lanes == 2),
        flag(lanes == 3),
        flag(ramp.isPresent()),
        flag(place.meter().isPresent()),
        flag(exits.size() > (hasExit ? 1 : 0)),
        flag(place.position() > 0));
  }

  /** Means over the fleet, with SUMO's defaults for what it leaves out. */
  private static DoubleStream drivers(Scenario road) {
    Fleet fleet = road.fleet();
    return DoubleStream.of(
        mean(road, "tau", 1),
        mean(road, "accel", 2.6),
        StrictMath.log(Math.max(0.01, mean(road, "lcStrategic", 1))),
        StrictMath.log(Math.max(0.01, mean(road, "lcSpeedGain", 1))),
        mean(road, "lcKeepRight", 1),
        mean(road, "lcAssertive", 1),
        fleet.cavShare(),
        fleet.compliance(),
        flag("IDM".equals(fleet.hdv().get("carFollowModel"))));
  }

  private static double mean(Scenario road, String attribute, double otherwise) {
    ToDoubleFunction<String> ofType =
        type -> {
          Settings block = road.settings().block("fleet." + type);
          return block.has(attribute) ? block.number(attribute, -1, 1000) : otherwise;
        };
    double share = road.fleet().cavShare();
    return share * ofType.applyAsDouble("cav") + (1 - share) * ofType.applyAsDouble("hdv");
  }

  private static double flag(boolean holds) {
    return holds ? 1 : 0;
  }
}
