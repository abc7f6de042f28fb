package org.weft.environment.sumo.child;

import org.weft.environment.plant.TripTotals;
import org.weft.environment.sumo.driver.SumoDriver;

/**
 * Adds up fuel and carbon dioxide by SUMO's emission model. SUMO's own emission device works out
 * every pollutant in every step, so this asks for the two rates once a second. Asking less often
 * would fall in step with regular flows.
 */
final class EmissionSensor {

  private static final double MG_PER_KG = 1e6;

  private final SumoDriver sumo;
  private final Tracks tracks;

  private double fuelMg;
  private double co2Mg;

  EmissionSensor(SumoDriver sumo, Tracks tracks) {
    this.sumo = sumo;
    this.tracks = tracks;
  }

  void readSecond() {
    fuelMg += sumo.fuelRate(tracks.occupiedLanes());
    co2Mg += sumo.co2Rate(tracks.occupiedLanes());
  }

  TripTotals addTo(TripTotals trips) {
    return trips.withEmissions(fuelMg / MG_PER_KG, co2Mg / MG_PER_KG);
  }
}
