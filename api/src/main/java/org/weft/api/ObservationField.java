package org.weft.api;

import org.weft.agents.network.WideInput;

/**
 * One number of an agent's observation.
 *
 * @param name what it is, such as {@code gantry_density}
 * @param unit what a value of 1 stands for, such as {@code 100 veh/km/lane}
 */
public record ObservationField(String name, String unit) {
  /** The lowest value that it takes. */
  public float low() {
    return unit.equals(WideInput.Unit.LARGEST_CHANGE.text) ? -1 : 0;
  }

  /**
   * A value that real traffic does not pass, for rescaling. Only a faulty loop, or a queue of over
   * ten times its ramp's storage, gives a higher one.
   */
  public float high() {
    return switch (unit) {
      case "command range", "true", "largest change in a step" -> 1;
      case "speed limit", "100 km/h", "100 veh/km/lane", "4 lanes", "400 m", "100 vehicles" -> 2;
      case "2000 veh/h/lane" -> 3;
      case "2000 veh/h", "50 veh/km/lane", "ramp capacity" -> 4;
      default -> 10;
    };
  }
}
