package org.weft.agents;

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
  private final int stepS;
  private final Limits limits;

  private final double[] commands;

  /** The rule under a scenario's {@code guard} settings. */
  public FailSafe(Scenario scenario, Limits limits) {
    this.limits = limits;
    afterS = scenario.settings().seconds("guard.fail-safe-after");
    stepS = scenario.timing().stepS();
    List<Actuator> actuators = scenario.corridor().actuators();
    commands = limits.open();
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
    if (silentS >= afterS || silentS == 0 || !limits.isLowered(actuator, applied)) {
      return silentS >= afterS;
    }
    double moves = Math.ceil((limits.max(actuator) - applied) / limits.step(actuator));
    double moveS = stepS * Math.max(1, Math.ceil((double) limits.holdS() / stepS));
    return silentS + moves * moveS > Math.max(BLANK_WITHIN_S, 2 * afterS);
  }

  /** A blank sign, or the rate that serves a ramp's usual peak. A meter that is off stays off. */
  public double command(int actuator, double applied) {
    return applied < limits.max(actuator) ? commands[actuator] : applied;
  }
}
