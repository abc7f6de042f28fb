package org.weft.coordinator.classic;

import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.scenario.Scenario;

/** {@code none}: signs at the road's limit, and meters open. */
public final class NoControl implements ControllerProvider {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public Controller create(Scenario scenario, long seed) {
    Limits limits = Limits.of(scenario);
    return new Controller() {
      @Override
      public double[] decide(Situation situation) {
        return limits.open();
      }

      @Override
      public String reason(int actuator) {
        return "it leaves traffic alone";
      }
    };
  }
}
