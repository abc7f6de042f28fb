package org.weft.roads.drawn;

/**
 * A bottleneck's capacity on SUMO, log-linear in the drivers' parameters and the geometry.
 *
 * <p>The coefficients are a ridge least-squares fit to 56 runs of drawn roads without control, on
 * SUMO 1.15: the capacity is the one at which a point queue gives each run's delay. Fit them again
 * after changing a {@link DriverPopulation}.
 */
final class CapacityFormula {
  private CapacityFormula() {}

  /** The veh/h over all lanes, the ramps' traffic included. */
  static double vehH(RoadLayout layout, DrawnBottleneck bottleneck, DrawnFleet fleet) {
    double lanes = bottleneck.throughLanes();
    double drivers =
        -0.62 * StrictMath.log(fleet.headwayFactor()) + 0.26 * (fleet.cavShare() - 0.3);
    double road =
        0.08 * StrictMath.log(layout.speedLimitKmh() / 100.0) + 0.62 * (1 / lanes - 1 / 3.0);
    double joining = (bottleneck.onFlow() - 0.7) / lanes;
    double leaving = (bottleneck.offFlow() - 0.7) / lanes;
    double kind =
        switch (bottleneck.kind()) {
          case WEAVE ->
              0.04 * StrictMath.log(bottleneck.lengthM() / 330.0) - 0.06 * joining - 0.45 * leaving;
          case MERGE -> 0.07 - 0.06 * joining;
          case LANE_DROP -> 0.07;
        };
    return lanes * laneCapacityVehH(fleet.population()) * StrictMath.exp(drivers + road + kind);
  }

  /**
   * For each of three through lanes at 100 km/h, in a weave of 330 m with 30% automated vehicles.
   */
  private static double laneCapacityVehH(DriverPopulation population) {
    return switch (population) {
      case CAUTIOUS -> 1840;
      case SLUGGISH -> 1710;
      case BRISK -> 2180;
      case RELUCTANT -> 2060;
      case ASSERTIVE -> 2000;
      case KEEP_RIGHT -> 2000;
      case IDM -> 1590;
      case STOCK -> 2370;
    };
  }
}
