package org.weft.environment.macro;

import java.util.function.IntToDoubleFunction;
import org.weft.environment.traffic.TripLog;
import org.weft.model.control.Measurement;
import org.weft.model.road.Corridor;

/**
 * Shares a model's delay out to its origins. The model has no vehicles to follow, so each segment
 * holds a mix of the origins, which its inflows dilute. An exit takes the mix as it is.
 */
final class OriginMix {
  private final Corridor corridor;
  private final TripLog log;

  /** By segment and entry, the share of the segment's vehicles that came from there. */
  private final double[][] shares;

  OriginMix(Corridor corridor, TripLog log) {
    this.corridor = corridor;
    this.log = log;
    shares = new double[corridor.segments().size()][corridor.entryCount()];
    for (double[] segment : shares) {
      segment[0] = 1;
    }
  }

  /** Adds a sample, with the mean number of vehicles that were delayed in each segment. */
  void add(Measurement traffic, IntToDoubleFunction delayedVeh) {
    double throughVehH = traffic.entryFlow()[0];
    for (int m = 0; m < shares.length; m++) {
      double density = 0;
      double flowVehH = 0;
      for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
        density += traffic.density()[c];
        flowVehH += traffic.flow()[c];
      }
      mix(m, density * corridor.segment(m).lengthKm(), throughVehH, traffic);
      double lostS = traffic.durationS() * delayedVeh.applyAsDouble(m);
      for (int origin = 0; origin < shares[m].length; origin++) {
        log.lose(origin, m, shares[m][origin] * lostS);
      }
      int exit = corridor.exitAt(m);
      throughVehH = Math.max(0, flowVehH - (exit < 0 ? 0 : traffic.exitFlow()[exit]));
    }
  }

  private void mix(int m, double presentVeh, double throughVehH, Measurement traffic) {
    double hours = traffic.durationS() / 3600.0;
    int ramp = corridor.entryAt(m);
    double throughVeh = hours * throughVehH;
    double rampVeh = ramp < 0 ? 0 : hours * traffic.entryFlow()[ramp];
    double allVeh = presentVeh + throughVeh + rampVeh;
    for (int origin = 0; allVeh > 0 && origin < shares[m].length; origin++) {
      double upstream = m > 0 ? shares[m - 1][origin] : origin == 0 ? 1 : 0;
      double joined = origin == ramp ? rampVeh : 0;
      shares[m][origin] =
          (presentVeh * shares[m][origin] + throughVeh * upstream + joined) / allVeh;
    }
  }
}
