package org.weft.coordinator.classic;

import java.util.Arrays;
import java.util.List;
import org.weft.model.control.Controller;
import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.input.Settings;
import org.weft.model.output.Decimals;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * Shows at each gantry the lowest limit among the {@link ThresholdRule}s that are on. An instance
 * that takes over in mid-run starts with every rule off.
 */
final class ThresholdController implements Controller {
  private final Corridor corridor;
  private final Limits limits;
  private final DetectorReader detectors;
  private final List<ThresholdRule> rules;
  private final double hysteresis;
  private final int stepS;
  private final int releaseSteps;
  private final LanePattern pattern;

  /** By segment and rule, the steps without its conditions after which the rule goes off. */
  private final int[][] stepsLeft;

  private final String[] reasons;

  /** A gantry's limit, which is infinite if no rule is on. */
  private record Choice(double limitKmh, String reason) {}

  ThresholdController(Scenario scenario) {
    Settings settings = scenario.settings().block("threshold");
    corridor = scenario.corridor();
    limits = Limits.of(scenario);
    detectors = new DetectorReader(scenario);
    rules = settings.blocks("rules").stream().map(ThresholdRule::read).toList();
    hysteresis = settings.number("hysteresis", 0, 0.9);
    stepS = scenario.timing().stepS();
    releaseSteps = (int) Math.ceil((double) settings.seconds("release-after") / stepS);
    pattern = LanePattern.read(settings, limits);
    stepsLeft = new int[corridor.segments().size()][rules.size()];
    reasons = new String[limits.size()];
    Arrays.fill(reasons, "it drives only signs");
  }

  @Override
  public double[] decide(Situation situation) {
    TrafficReadings readings = detectors.read(situation);
    double[] commands = limits.open();
    Choice choice = new Choice(Double.POSITIVE_INFINITY, "");
    for (int a = 0; a < commands.length; a++) {
      if (corridor.actuators().get(a) instanceof Actuator.Sign sign) {
        if (sign.lane() == 0) {
          choice = switchRules(sign, traffic(sign, readings));
        }
        commands[a] =
            pattern.command(a, sign.lane(), choice.limitKmh(), situation.applied(), limits);
        reasons[a] = pattern.reason(sign.lane(), choice.reason(), limits);
      }
    }
    return commands;
  }

  @Override
  public String reason(int actuator) {
    return reasons[actuator];
  }

  /** Switches the rules of a sign's gantry. */
  private Choice switchRules(Actuator.Sign sign, ThresholdRule.Traffic traffic) {
    int[] left = stepsLeft[sign.segment()];
    Segment bottleneck = corridor.segment(sign.bottleneck());
    String readings =
        traffic.ofGantry()
            + ", "
            + traffic.ofFlow(bottleneck)
            + ", and "
            + traffic.ofSpeed(bottleneck);
    Choice lowest = new Choice(Double.POSITIVE_INFINITY, "no rule is on; " + readings);
    for (int r = 0; r < left.length; r++) {
      ThresholdRule rule = rules.get(r);
      double slack = left[r] > 0 ? hysteresis : 0;
      boolean holds = rule.holds(traffic, slack);
      left[r] = holds ? releaseSteps : Math.max(0, left[r] - 1);
      if (left[r] > 0 && rule.limitKmh() < lowest.limitKmh()) {
        String why =
            holds
                ? " is on, as " + rule.conditions(traffic, slack, bottleneck)
                : " no longer holds, but stays on for " + Decimals.duration(left[r] * stepS);
        lowest = new Choice(rule.limitKmh(), "rule " + (r + 1) + why);
      }
    }
    return lowest;
  }

  private ThresholdRule.Traffic traffic(Actuator.Sign sign, TrafficReadings readings) {
    int bottleneck = sign.bottleneck();
    double flow = readings.flow(bottleneck);
    double flowAtLimit =
        readings.density(bottleneck)
            * corridor.segment(bottleneck).lanes()
            * corridor.segment(bottleneck).speedLimitKmh();
    return new ThresholdRule.Traffic(
        readings.flow(sign.segment()) / corridor.segment(sign.segment()).lanes(),
        flow / CriticalDensityEstimator.throughLanes(corridor, bottleneck),
        flowAtLimit > 0 ? flow / flowAtLimit : 1);
  }
}
