package org.weft.roads.drawn;

import java.util.List;

/**
 * A road's drivers.
 *
 * @param population their kind
 * @param headwayFactor multiplies the population's headways
 * @param cavShare the share of automated vehicles
 * @param hdvCompliance the share of human drivers who obey a sign
 */
record DrawnFleet(
    DriverPopulation population, double headwayFactor, double cavShare, double hdvCompliance) {

  static DrawnFleet draw(Draws draws) {
    return new DrawnFleet(
        draws.weighted(List.of(DriverPopulation.values()), DriverPopulation::weight),
        draws.stepped(90, 110, 5) / 100.0,
        draws.stepped(0, 60, 10) / 100.0,
        draws.stepped(50, 100, 10) / 100.0);
  }

  double cavHeadwayS() {
    return headwayFactor * population.cavHeadwayS();
  }

  double hdvHeadwayS() {
    return headwayFactor * population.hdvHeadwayS();
  }
}
