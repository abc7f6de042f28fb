package org.weft.coordinator.classic;

import java.util.List;
import org.weft.model.control.Controller;
import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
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
  private final int releaseSteps;
  private final LanePattern pattern;

  /** By segment and rule, the steps without its conditions after which the rule goes off. */
  private final int[][] stepsLeft;

  ThresholdController(Scenario scenario) {
    Settings settings = scenario.settings().block("threshold");
    corridor = scenario.corridor();
    limits = Limits.of(scenario);
    detectors = new DetectorReader(scenario);
    rules = settings.blocks("rules").stream().map(ThresholdRule::read).toList();
    hysteresis = settings.number("hysteresis", 0, 0.9);
    releaseSteps =
        (int) Math.ceil((double) settings.seconds("release-after") / scenario.timing().stepS());
    pattern = LanePattern.read(settings, limits);
    stepsLeft = new int[corridor.segments().size()][rules.size()];
  }

  @Override
  public double[] decide(Situation situation) {
    TrafficReadings readings = detectors.read(situation);
    double[] commands = limits.open();
    double limit = Double.POSITIVE_INFINITY;
    for (int a = 0; a < commands.length; a++) {
      if (corridor.actuators().get(a) instanceof Actuator.Sign sign) {
        if (sign.lane() == 0) {
          limit = switchRules(stepsLeft[sign.segment()], traffic(sign, readings));
        }
        commands[a] = pattern.command(a, sign.lane(), limit, situation.applied(), limits);
      }
    }
    return commands;
  }

  /** Switches one gantry's rules, and returns its limit, which is infinite if none is on. */
  private double switchRules(int[] left, ThresholdRule.Traffic traffic) {
    double limit = Double.POSITIVE_INFINITY;
    for (int r = 0; r < left.length; r++) {
      boolean holds = rules.get(r).holds(traffic, left[r] > 0 ? hysteresis : 0);
      left[r] = holds ? releaseSteps : Math.max(0, left[r] - 1);
      if (left[r] > 0) {
        limit = Math.min(limit, rules.get(r).limitKmh());
      }
    }
    return limit;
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
