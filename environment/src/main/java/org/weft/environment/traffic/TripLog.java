package org.weft.environment.traffic;

import java.util.Arrays;
import org.weft.environment.plant.TripTotals;

/** Adds up who is delayed and where, and how long trips take. Every plant feeds one. */
public final class TripLog {
  private final double[] vehicles;
  private final double[] delayS;
  private final double[] placeDelayS;
  private final long[] finished;
  private final double[] travelS;

  /** How many trips took each whole number of seconds. */
  private int[] tripsByS = new int[1024];

  /**
   * Takes the number of entries, which is also the origin of vehicles that use none, and of places.
   */
  public TripLog(int entries, int places) {
    vehicles = new double[entries + 1];
    delayS = new double[entries + 1];
    finished = new long[entries + 1];
    travelS = new double[entries + 1];
    placeDelayS = new double[places];
  }

  /** Notes vehicles whose time to depart has come. */
  public void begin(int origin, double count) {
    vehicles[origin] += count;
  }

  /** Adds time that vehicles spent on no lane, as they do while they wait to enter. */
  public void hold(int origin, double seconds) {
    delayS[origin] += seconds;
  }

  /** Adds time that vehicles lost in one of the {@link Places}. */
  public void lose(int origin, int place, double seconds) {
    delayS[origin] += seconds;
    placeDelayS[place] += seconds;
  }

  /** Notes a vehicle that has left the network, so many seconds after it was due to depart. */
  public void finish(int origin, int seconds) {
    if (seconds >= tripsByS.length) {
      tripsByS = Arrays.copyOf(tripsByS, 2 * seconds);
    }
    tripsByS[seconds]++;
    finished[origin]++;
    travelS[origin] += seconds;
  }

  /** The totals so far. */
  public TripTotals totals() {
    double[] meanS = new double[finished.length];
    long trips = 0;
    double allS = 0;
    for (int origin = 0; origin < finished.length; origin++) {
      meanS[origin] = travelS[origin] / (double) finished[origin];
      trips += finished[origin];
      allS += travelS[origin];
    }
    return new TripTotals(
        vehicles.clone(),
        delayS.clone(),
        meanS,
        placeDelayS.clone(),
        allS / (double) trips,
        trips == 0 ? Double.NaN : secondsOfRank((95 * trips + 99) / 100),
        Double.NaN,
        Double.NaN);
  }

  private int secondsOfRank(long rank) {
    int seconds = 0;
    for (long faster = tripsByS[0]; faster < rank; faster += tripsByS[seconds]) {
      seconds++;
    }
    return seconds;
  }
}
