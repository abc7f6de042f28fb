package org.weft.environment.traffic;

import java.util.Map;

/**
 * SUMO's defaults for a class of road vehicles.
 *
 * @param lengthM its length
 * @param accel m/s²
 * @param decel the comfortable m/s²
 * @param maxSpeedKmh its top speed
 * @param speedDeviation the standard deviation of its speed factor
 */
public record VehicleClass(
    double lengthM, double accel, double decel, double maxSpeedKmh, double speedDeviation) {
  /** A passenger car. */
  public static final VehicleClass CAR = new VehicleClass(5, 2.6, 4.5, 200, 0.1);

  private static final Map<String, VehicleClass> BY_NAME =
      Map.of(
          "taxi", new VehicleClass(5, 2.6, 4.5, 200, 0.05),
          "moped", new VehicleClass(2.1, 1.1, 7, 60, 0.1),
          "motorcycle", new VehicleClass(2.2, 6, 10, 200, 0.1),
          "delivery", new VehicleClass(6.5, 2.6, 4.5, 200, 0.05),
          "emergency", new VehicleClass(6.5, 2.6, 4.5, 200, 0),
          "truck", new VehicleClass(7.1, 1.3, 4, 130, 0.05),
          "bus", new VehicleClass(12, 1.2, 4, 100, 0),
          "coach", new VehicleClass(14, 2, 4, 100, 0.05),
          "trailer", new VehicleClass(16.5, 1.1, 4, 130, 0.05));

  /** The class with a {@code vClass}. Any other is taken for a car. */
  public static VehicleClass named(String name) {
    return BY_NAME.getOrDefault(name, CAR);
  }

  /** The attributes of a vType that give a car these defaults. */
  public Map<String, String> attributes() {
    return Map.of(
        "length", String.valueOf(lengthM),
        "accel", String.valueOf(accel),
        "decel", String.valueOf(decel),
        "maxSpeed", String.valueOf(maxSpeedKmh / 3.6),
        "speedDev", String.valueOf(speedDeviation));
  }
}
