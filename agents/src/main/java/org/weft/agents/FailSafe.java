package org.weft.agents;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.weft.model.control.Limits;
import org.weft.model.demand.Demand;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/** What signs and meters do when nothing tells them about the traffic. Immutable. */
public final class FailSafe {
  /** By this long after the last reading a sign is blank, if its steps allow that. */
  private static final int BLANK_WITHIN_S = 600;

  private static final double LOWEST_RATE = 0.5;

  /** A meter that only matches its demand never clears a queue. */
  private static final double DEMAND_MARGIN = 1.2;

  private final int afterS;
  private final List<Rule> rules = new ArrayList<>();

  /**
   * One actuator's part, which its box can follow with no help.
   *
   * @param afterS the silence after which it fails safe
   * @param moveS the shortest time between two changes of a lowered sign, or 0 for a meter
   * @param open the command of a blank sign, or of a meter that is off
   * @param maxChange how far the command may move at once
   * @param safe the command that it ends at
   */
  public record Rule(int afterS, int moveS, double open, double maxChange, double safe) {
    boolean isDue(int silentS, double applied) {
      double moves = Math.ceil((open - applied) / maxChange);
      return silentS >= afterS
          || (silentS > 0 && silentS + moves * moveS > Math.max(BLANK_WITHIN_S, 2 * afterS));
    }

    double command(double applied) {
      return applied < open ? safe : applied;
    }

    /** The command after one move toward {@link #command}. */
    double next(double applied) {
      return Math.max(applied - maxChange, Math.min(applied + maxChange, command(applied)));
    }
  }

  /** The rule under a scenario's {@code guard} settings. */
  public FailSafe(Scenario scenario, Limits limits) {

    afterS = scenario.settings().seconds("guard.fail-safe-after");
    int stepS = scenario.timing().stepS();
    int moveS = stepS * Math.max(1, (int) Math.ceil((double) limits.holdS() / stepS));
    List<Actuator> actuators = scenario.corridor().actuators();
    double[] commands = limits.open();
    Demand demand = scenario.historicalDemand();
    for (int a = 0; a < commands.length; a++) {
      if (actuators.get(a) instanceof Actuator.Meter meter) {
        double peakVehH =
            IntStream.range(0, demand.rows())
                .mapToDouble(row -> demand.entryFlow(row, meter.entry()))
                .max()
                .orElse(0);
        double rate = Math.max(LOWEST_RATE, DEMAND_MARGIN * peakVehH / meter.ramp().capacityVehH());
        commands[a] = limits.clip(a, rate);
      }
      boolean isSign = actuators.get(a) instanceof Actuator.Sign;
      rules.add(new Rule(afterS, isSign ? moveS : 0, limits.max(a), limits.step(a), commands[a]));
    }
  }

  /** How long a silence lasts before it raises an alarm. */
  public int afterS() {
    return afterS;
  }

  /**
   * Whether an actuator must take its {@link #command} at this step. A sign that has many steps to
   * go starts early, so that it is blank in time.
   *
   * @param silentS the time since its last usable reading
   */
  public boolean isDue(int actuator, int silentS, double applied) {
    return rules.get(actuator).isDue(silentS, applied);
  }

  /** A blank sign, or the rate that serves a ramp's usual peak. A meter that is off stays off. */
  public double command(int actuator, double applied) {
    return rules.get(actuator).command(applied);
  }

  /** One actuator's part. */
  public Rule ruleOf(int actuator) {
    return rules.get(actuator);
  }
}
