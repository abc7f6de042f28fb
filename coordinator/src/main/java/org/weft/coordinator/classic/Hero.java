package org.weft.coordinator.classic;

import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/**
 * {@code hero}: ALINEA at every meter, and a ramp that fills recruits those upstream. Signs stay at
 * the road's limit.
 */
public final class Hero implements ControllerProvider {
  @Override
  public String name() {
    return "hero";
  }

  @Override
  public Controller create(Scenario scenario, long seed) {
    return new HeroController(scenario);
  }

  @Override
  public boolean drives(Actuator device) {
    return device instanceof Actuator.Meter;
  }
}
