package org.weft.coordinator.classic;

import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/**
 * {@code alinea}: each meter steers the density of the segment that it feeds to a set-point, unless
 * its queue needs a higher rate. Signs stay at the road's limit.
 */
public final class Alinea implements ControllerProvider {
  @Override
  public String name() {
    return "alinea";
  }

  @Override
  public Controller create(Scenario scenario, long seed) {
    return new LawController(scenario, AlineaLaw.alone(scenario));
  }

  @Override
  public boolean drives(Actuator device) {
    return device instanceof Actuator.Meter;
  }
}
