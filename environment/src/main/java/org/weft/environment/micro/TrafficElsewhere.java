package org.weft.environment.micro;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.weft.environment.traffic.RoadPlan;
import org.weft.environment.traffic.TripLog;
import org.weft.model.demand.Demand;
import org.weft.model.scenario.Scenario;

/**
 * The vehicles of an imported road that use none of its corridor's entries, such as those of a
 * carpool road. SUMO's results count them, so they count here too, but they only ever flow freely.
 */
final class TrafficElsewhere {
  private final Demand historical;
  private final List<RoadPlan.Row> rows;
  private final TripLog trips;
  private final int origin;

  /** By row, the vehicles that set off in a second. */
  private final double[] perSecond;

  private final Queue<Underway> underway =
      new PriorityQueue<>(Comparator.comparingInt(Underway::arrivalS));
  private double due;
  private int departed;

  private record Underway(int arrivalS, int travelS) {}

  /** Their number follows that of the vehicles which really arrive on the corridor. */
  TrafficElsewhere(Scenario scenario, Demand arriving, List<RoadPlan.Row> rows, TripLog trips) {
    this.rows = rows;
    this.trips = trips;
    historical = scenario.historicalDemand();
    origin = scenario.corridor().entryCount();
    double usual = volume(historical);
    double level = usual > 0 ? volume(arriving) / usual : 1;
    perSecond = rows.stream().mapToDouble(row -> level * row.elsewhereVehH() / 3600).toArray();
  }

  /** Runs the second that starts at a time. */
  void advance(int timeS) {
    if (rows.isEmpty()) {
      return;
    }
    int row = historical.rowAt(timeS);
    int travelS = (int) Math.rint(rows.get(row).elsewhereS());
    for (due += perSecond[row]; due >= 1; due--) {
      departed++;
      trips.begin(origin, 1);
      underway.add(new Underway(timeS + travelS, travelS));
    }
    while (!underway.isEmpty() && underway.element().arrivalS() <= timeS) {
      trips.finish(origin, underway.remove().travelS());
    }
  }

  int departed() {
    return departed;
  }

  int onRoad() {
    return underway.size();
  }

  private double volume(Demand demand) {
    double sum = 0;
    for (int row = 0; row < demand.rows(); row++) {
      for (int entry = 0; entry < origin; entry++) {
        sum += demand.entryFlow(row, entry) * (demand.startS(row + 1) - demand.startS(row));
      }
    }
    return sum;
  }
}
