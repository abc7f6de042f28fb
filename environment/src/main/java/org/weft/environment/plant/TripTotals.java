package org.weft.environment.plant;

import java.util.Arrays;

/**
 * Delay and travel times since an episode began. Origins are the corridor's entries, and then one
 * for all vehicles that use none of them. What was not measured is NaN.
 *
 * @param vehicles by origin, those whose time to depart has come
 * @param delayS by origin, their delay, with the time that they waited to enter
 * @param meanTravelS by origin, the mean time that its finished trips took
 * @param placeDelayS the delay on the road in each segment, then on each on-ramp, and then in any
 *     number of other places
 * @param allMeanTravelS the mean time of all finished trips, from when each was due to depart
 * @param allP95TravelS the time that 95% of them did not exceed
 * @param fuelKg the fuel burnt on the road
 * @param co2Kg the carbon dioxide given off there
 */
public record TripTotals(
    double[] vehicles,
    double[] delayS,
    double[] meanTravelS,
    double[] placeDelayS,
    double allMeanTravelS,
    double allP95TravelS,
    double fuelKg,
    double co2Kg) {
  /** The delay of all origins. */
  public double delayVehH() {
    return Arrays.stream(delayS).sum() / 3600;
  }

  /** The same totals from a plant that measures fuel. */
  public TripTotals withEmissions(double fuel, double co2) {
    return new TripTotals(
        vehicles, delayS, meanTravelS, placeDelayS, allMeanTravelS, allP95TravelS, fuel, co2);
  }
}
