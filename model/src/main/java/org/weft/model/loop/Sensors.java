package org.weft.model.loop;

import org.weft.model.scenario.Scenario;

/** What controllers read. */
public enum Sensors {
  /** An estimate from the loops, as on a real road. */
  LOOPS,
  /** The simulation's true traffic, as in the paper. */
  EXACT;

  /** A scenario's choice. */
  public static Sensors of(Scenario scenario) {
    return scenario.settings().choice("sensors", Sensors.class);
  }
}
