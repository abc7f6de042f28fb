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
import java.util.stream.IntStream;
import org.weft.agents.network.WideInput;
import org.weft.environment.episode.Trace;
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

  /**
   * What a step brings.
   *
   * @param mainline arrivals at the road's start
   * @param ramp arrivals at the bottleneck's ramp
   * @param guardedVehH the ramp's arrivals as the guard estimates them before the step
   * @param exitShare the share of the demand that leaves at the bottleneck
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

    static Arrivals at(int entry, Trace.Step step) {
      double[] counts = Arrays.stream(step.arrivals()).mapToDouble(each -> each[entry]).toArray();
      int last = counts.length - 1;
      return new Arrivals(Arrays.stream(counts).sum(), counts[last], counts[Math.max(0, last - 1)]);
    }
  }

  RecordedBottleneck(Scenario road, Bottleneck place, Trace trace) {
    this.place = place;
    Corridor corridor = road.corridor();
    Segment segment = corridor.segment(place.segment());
    ramp = segment.onRamp();
    hasExit = segment.offRamp().isPresent();
    lanes = corridor.segment(Math.max(0, place.segment() - 1)).lanes();
    speedLimitKmh = segment.speedLimitKmh();
    stepH = road.timing().stepS() / 3600.0;
    float[] inputs = trace.steps().get(0).inputs()[place.observer()];
    layout = LAYOUT.stream().map(input -> Scalar.of(inputs[input.index()])).toList();
    properties =
        DoubleStream.concat(drivers(road), geometry(corridor)).mapToObj(Scalar::of).toList();
    onRamp = new double[trace.steps().size() + 1];
    readSteps(road, trace);
  }

  Conditions in(int step) {
    return conditions.get(step);
  }

  double onRampBefore(int step) {
    return onRamp[step];
  }

  /** The reading for so many vehicles in a step. */
  double flowPerVehicle() {
    return 1 / stepH / WideInput.Unit.FLOW.scale;
  }

  private void readSteps(Scenario road, Trace trace) {
    int entry = road.corridor().entryAt(place.segment());
    int exit = road.corridor().exitAt(place.segment());
    Demand demand = road.historicalDemand();
    double mean = 0;
    double last = 0;
    for (int s = 0; s < trace.steps().size(); s++) {
      Trace.Step step = trace.steps().get(s);
      Arrivals atRamp = entry < 0 ? Arrivals.NONE : Arrivals.at(entry, step);
      int startS = road.timing().timeOf(s);
      conditions.add(
          new Conditions(
              Arrivals.at(0, step),
              atRamp,
              Math.max(mean, last) / stepH,
              exit < 0 ? 0 : demand.exitShare(demand.rowAt(startS), exit),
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
    double stretchKm =
        IntStream.range(place.first(), place.end())
            .mapToDouble(m -> corridor.segment(m).lengthKm())
            .sum();
    double gantryKm =
        place.signs().isEmpty()
            ? 0
            : corridor.segment(corridor.actuators().get(place.signs().get(0)).segment()).lengthKm();
    return DoubleStream.of(
        stretchKm,
        2 * gantryKm,
        flag(lanes == 2),
        flag(lanes == 3),
        flag(ramp.isPresent()),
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
