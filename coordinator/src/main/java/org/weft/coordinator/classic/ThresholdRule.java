package org.weft.coordinator.classic;

import java.util.ArrayList;
import java.util.List;
import org.weft.model.input.Settings;
import org.weft.model.output.Decimals;
import org.weft.model.road.Segment;

/**
 * A limit, and the traffic in which a gantry shows it. Every condition must hold. One that is not
 * given is infinite, and always holds.
 *
 * @param limitKmh the limit
 * @param flowAbove veh/h for each lane under the gantry
 * @param bottleneckFlowAbove veh/h for each through lane of the bottleneck, ramp traffic included
 * @param speedBelow the bottleneck's mean speed, as a share of its own limit
 */
record ThresholdRule(
    double limitKmh, double flowAbove, double bottleneckFlowAbove, double speedBelow) {
  private static final List<String> KEYS =
      List.of("limit", "flow-above", "bottleneck-flow-above", "speed-below");

  /** What a gantry's detectors show, in the units of the conditions. */
  record Traffic(double flow, double bottleneckFlow, double speed) {
    String ofGantry() {
      return Decimals.none(flow) + " veh/h/lane pass the gantry";
    }

    String ofFlow(Segment bottleneck) {
      return bottleneck.id() + " carries " + Decimals.none(bottleneckFlow) + " veh/h/lane";
    }

    String ofSpeed(Segment bottleneck) {
      return bottleneck.id() + " runs at " + Decimals.percent(speed) + " of its limit";
    }
  }

  static ThresholdRule read(Settings rule) {
    rule.allowOnly(KEYS);
    return new ThresholdRule(
        rule.number("limit", 1, 200),
        flow(rule, "flow-above"),
        flow(rule, "bottleneck-flow-above"),
        rule.has("speed-below") ? rule.number("speed-below", 0, 1) : Double.POSITIVE_INFINITY);
  }

  /**
   * Whether the conditions hold.
   *
   * @param slack the share by which each threshold is eased
   */
  boolean holds(Traffic traffic, double slack) {
    return traffic.flow() > flowAbove * (1 - slack)
        && traffic.bottleneckFlow() > bottleneckFlowAbove * (1 - slack)
        && traffic.speed() < speedBelow * (1 + slack);
  }

  /** The readings that its conditions test, each beside its threshold. */
  String conditions(Traffic traffic, double slack, Segment bottleneck) {
    List<String> parts = new ArrayList<>();
    if (Double.isFinite(flowAbove)) {
      parts.add(traffic.ofGantry() + " (over " + Decimals.none(flowAbove * (1 - slack)) + ")");
    }
    if (Double.isFinite(bottleneckFlowAbove)) {
      String threshold = Decimals.none(bottleneckFlowAbove * (1 - slack));
      parts.add(traffic.ofFlow(bottleneck) + " (over " + threshold + ")");
    }
    if (Double.isFinite(speedBelow)) {
      String threshold = Decimals.percent(speedBelow * (1 + slack));
      parts.add(traffic.ofSpeed(bottleneck) + " (under " + threshold + ")");
    }
    return parts.isEmpty() ? "it has no conditions" : String.join(" and ", parts);
  }

  private static double flow(Settings rule, String key) {
    return rule.has(key) ? rule.number(key, 0, 5000) : Double.NEGATIVE_INFINITY;
  }
}
