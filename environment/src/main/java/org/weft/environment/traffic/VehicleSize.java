package org.weft.environment.traffic;

import org.weft.model.input.Settings;

/**
 * The room that a type of vehicle takes.
 *
 * @param lengthM its length
 * @param minGapM its gap at rest
 */
public record VehicleSize(double lengthM, double minGapM) {
  /** From the attributes of a SUMO vType, with SUMO's defaults for a car. */
  public static VehicleSize read(Settings type) {
    return new VehicleSize(
        type.has("length") ? type.number("length", 0.1, 100) : 5,
        type.has("minGap") ? type.number("minGap", 0, 100) : 2.5);
  }

  /** What it takes in a standing queue. */
  public double spacingM() {
    return lengthM + minGapM;
  }
}
