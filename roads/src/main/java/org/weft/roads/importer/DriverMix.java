package org.weft.roads.importer;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.weft.environment.sumo.routes.RouteTypes;

/** The average vehicle on the mainline, for the defaults that depend on its size and its driver. */
final class DriverMix {
  /** Gaps are never all as short as drivers accept. */
  private static final double USED_SHARE = 0.95;

  /** Above this, merging limits a lane's flow and the drivers' time gap does not. */
  private static final double ORDINARY_CAPACITY_VEH_H = 1800;

  private static final double LOWEST_CAPACITY_VEH_H = 100;

  private final Map<RouteTypes.Type, Double> vehiclesByType = new LinkedHashMap<>();

  void add(RouteTypes.Type type, double vehicles) {
    if (vehicles > 0) {
      vehiclesByType.merge(type, vehicles, Double::sum);
    }
  }

  /** The metres of lane that a vehicle takes in a standing queue, to the decimetre. */
  double queueSpacingM() {
    return Math.max(1, Math.rint(10 * mean(RouteTypes.Type::spacingM)) / 10);
  }

  /** The veh/h that a lane carries at a speed, if the drivers' gaps make that unusually few. */
  OptionalLong lowCapacityVehH(double speedKmh) {
    double headwayS = mean(RouteTypes.Type::headwayS) + queueSpacingM() / (speedKmh / 3.6);
    double capacityVehH = Math.max(LOWEST_CAPACITY_VEH_H, USED_SHARE * 3600 / headwayS);
    return capacityVehH < ORDINARY_CAPACITY_VEH_H
        ? OptionalLong.of(10 * Math.round(capacityVehH / 10))
        : OptionalLong.empty();
  }

  void addNote(double speedKmh, ImportNotes notes) {
    lowCapacityVehH(speedKmh)
        .ifPresent(
            capacityVehH ->
                notes.warn(
                    ("Your drivers keep long gaps, so a lane carries about %s veh/h. The rules"
                            + " start from that. The MPC's model assumes ordinary drivers until you"
                            + " run weft calibrate.")
                        .formatted(capacityVehH)));
  }

  private double mean(ToDoubleFunction<RouteTypes.Type> value) {
    double vehicles = 0;
    double sum = 0;
    for (Map.Entry<RouteTypes.Type, Double> type : vehiclesByType.entrySet()) {
      vehicles += type.getValue();
      sum += type.getValue() * value.applyAsDouble(type.getKey());
    }
    return vehicles > 0 ? sum / vehicles : value.applyAsDouble(RouteTypes.Type.CAR);
  }
}
