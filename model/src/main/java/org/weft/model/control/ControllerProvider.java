package org.weft.model.control;

import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/**
 * Gives a {@link Controller} a name. Weft finds providers through {@link java.util.ServiceLoader}.
 */
public interface ControllerProvider {
  /** The name that {@code --controller} takes: lower-case letters, digits and hyphens. */
  String name();

  /** A controller for one run. The same seed must give the same decisions. */
  Controller create(Scenario scenario, long seed);

  /** Whether it commands a device. A run warns if its road has no device that it commands. */
  default boolean drives(Actuator device) {
    return true;
  }
}
