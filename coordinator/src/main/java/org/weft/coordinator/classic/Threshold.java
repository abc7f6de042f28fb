package org.weft.coordinator.classic;

import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/** {@code threshold}: limits switched by flow and speed thresholds. Meters stay open. */
public final class Threshold implements ControllerProvider {
  @Override
  public String name() {
    return "threshold";
  }

  @Override
  public Controller create(Scenario scenario, long seed) {
    return new ThresholdController(scenario);
  }

  @Override
  public boolean drives(Actuator device) {
    return device instanceof Actuator.Sign;
  }
}
