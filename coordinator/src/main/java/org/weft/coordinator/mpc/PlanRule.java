package org.weft.coordinator.mpc;

import java.util.List;
import org.weft.coordinator.classic.AlineaLaw;
import org.weft.coordinator.classic.FeedbackLaw;
import org.weft.coordinator.classic.TrafficReadings;
import org.weft.model.control.Limits;
import org.weft.model.output.Decimals;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * Turns a plan's move into commands, on the road and in predictions alike. With local feedback a
 * move is an upper bound on the feedback law's commands, so the open move is that law. Immutable.
 */
final class PlanRule {
  private final Corridor corridor;
  private final List<Actuator> actuators;
  private final Limits limits;
  private final FeedbackLaw feedback;
  private final AlineaLaw alinea;
  private final boolean localFeedback;
  private final boolean signsByLane;

  PlanRule(Scenario scenario, MpcSettings settings) {
    corridor = scenario.corridor();
    actuators = corridor.actuators();
    limits = Limits.of(scenario);
    feedback = new FeedbackLaw(scenario);
    alinea = AlineaLaw.withSigns(scenario);
    localFeedback = settings.localFeedback();
    signsByLane = settings.signsByLane();
  }

  double[] commands(double[] move, TrafficReadings readings, double[] applied) {
    double[] commands = move.clone();
    for (int a = 0; localFeedback && a < commands.length; a++) {
      if (actuators.get(a) instanceof Actuator.Meter meter && move[a] < limits.max(a)) {
        // A long queue overrides the planned rate.
        commands[a] = limits.clip(a, alinea.rate(meter, readings, applied[a], move[a]));
      }
      if (followsFeedback(a)) {
        commands[a] = Math.min(commands[a], feedback.command(a, readings, applied));
      }
    }
    return commands;
  }

  /** Which of the plan, the feedback law and a ramp's queue decides a command on the road. */
  String reason(
      int a, WindowChoice choice, double move, TrafficReadings readings, double[] applied) {
    int bottleneck = actuators.get(a).bottleneck();
    String ofChoice =
        choice.reason()
            + ", with "
            + corridor.segment(bottleneck).id()
            + " at "
            + Decimals.one(readings.density(bottleneck))
            + " veh/km/lane";
    if (!localFeedback || choice.kind() == WindowChoice.Kind.NO_CONTROL) {
      return ofChoice;
    }
    if (!followsFeedback(a)) {
      return choice.kind() == WindowChoice.Kind.PLAN
          ? ofChoice
          : ofChoice + ", and its signs follow only plans";
    }
    String ofFeedback = feedback.reason(a, readings, applied);
    if (choice.kind() == WindowChoice.Kind.FEEDBACK) {
      return choice.reason() + ", so feedback decides: " + ofFeedback;
    }
    if (move >= feedback.command(a, readings, applied)) {
      return "its plan leaves this device to feedback: " + ofFeedback;
    }
    return actuators.get(a) instanceof Actuator.Meter
        ? alinea.reason(a, readings, applied[a], move, ofChoice)
        : ofChoice;
  }

  /** The law's limits differ between lanes, which one limit for each gantry cannot show. */
  private boolean followsFeedback(int actuator) {
    return signsByLane || actuators.get(actuator) instanceof Actuator.Meter;
  }
}
