package org.weft.coordinator.mpc;

import java.util.List;
import org.weft.coordinator.classic.TrafficReadings;
import org.weft.model.control.Limits;
import org.weft.model.guard.QueueRule;
import org.weft.model.guard.WaitRule;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.Boundary;

/**
 * Predicts what a plan's move becomes on the road. The feedback law may ask for less, the guard
 * opens a meter as its ramp fills or its wait grows, and the limits bound every command. Immutable.
 */
final class Actuation {
  private final List<Actuator> actuators;
  private final Limits limits;
  private final PlanRule rule;
  private final QueueRule queueRule;
  private final WaitRule waitRule;

  Actuation(Scenario scenario, MpcSettings settings) {
    actuators = scenario.corridor().actuators();
    limits = Limits.of(scenario);
    rule = new PlanRule(scenario, settings);
    queueRule = new QueueRule(scenario);
    waitRule = new WaitRule(scenario);
  }

  /**
   * The commands of the coming step.
   *
   * @param held the signs whose lowered limit must still stand
   */
  double[] next(
      double[] move, TrafficReadings readings, double[] applied, boolean[] held, Boundary demand) {
    double[] wanted = rule.commands(move, readings, applied);
    for (int a = 0; a < wanted.length; a++) {
      if (wanted[a] < limits.max(a) && actuators.get(a) instanceof Actuator.Meter meter) {
        double arrivals = demand.arrivals()[meter.entry()];
        double queue = readings.queue(meter.entry());
        double safe = queueRule.lowestSafeRate(meter.ramp(), limits.step(a), arrivals, queue);
        wanted[a] =
            waitRule.raise(
                Math.max(wanted[a], safe),
                meter.ramp(),
                limits.step(a),
                WaitRule.Traffic.steady(queue, arrivals));
      }
    }
    return limits.legalise(wanted, applied, held);
  }
}
