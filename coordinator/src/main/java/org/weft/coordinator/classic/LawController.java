package org.weft.coordinator.classic;

import java.util.Arrays;
import org.weft.model.control.Controller;
import org.weft.model.control.Situation;
import org.weft.model.scenario.Scenario;

/** Applies a law that keeps no state to each actuator, on the detectors' readings. */
final class LawController implements Controller {
  private final DetectorReader detectors;
  private final Law law;
  private final String[] reasons;

  /** A rule for one actuator at a time. */
  interface Law {
    /** The next command, within the actuator's range. */
    double command(int actuator, TrafficReadings readings, double[] applied);

    /** The reading behind that command, in words. */
    String reason(int actuator, TrafficReadings readings, double[] applied);
  }

  LawController(Scenario scenario, Law law) {
    this.law = law;
    detectors = new DetectorReader(scenario);
    reasons = new String[scenario.corridor().actuators().size()];
  }

  @Override
  public double[] decide(Situation situation) {
    TrafficReadings readings = detectors.read(situation);
    double[] commands = new double[reasons.length];
    Arrays.setAll(commands, a -> law.command(a, readings, situation.applied()));
    Arrays.setAll(reasons, a -> law.reason(a, readings, situation.applied()));
    return commands;
  }

  @Override
  public String reason(int actuator) {
    return reasons[actuator];
  }
}
