package org.weft.roads.calibration.field;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.Station;

/**
 * Scales ramp counts so that vehicles are conserved between mainline stations. One factor holds for
 * a ramp's whole day and comes from the fitted periods alone, so no held-out flow leaks into it.
 */
final class RampBalance {
  /** Beyond this share of their counts, the ramps cannot be what is wrong. */
  private static final double LARGEST_CORRECTION = 0.9;

  /** Loops miscount by up to about this share of the mainline's flow. */
  private static final double ORDINARY_IMBALANCE = 0.1;

  private final Readings readings;
  private final IntPredicate isFitted;
  private final Map<Station, Double> factors = new HashMap<>();
  private final ReadingLog log;

  RampBalance(List<Station> stations, Readings readings, IntPredicate isFitted, ReadingLog log) {
    this.log = log;
    this.readings = readings;
    this.isFitted = isFitted;
    int upstream = 0;
    for (int s = 1; s < stations.size(); s++) {
      if (stations.get(s).isMainline()) {
        balance(stations.get(upstream), stations.subList(upstream + 1, s), stations.get(s));
        upstream = s;
      }
    }
  }

  double factor(Station station) {
    return factors.getOrDefault(station, 1.0);
  }

  private void balance(Station upstream, List<Station> ramps, Station downstream) {
    String between = "Between stations " + upstream.id() + " and " + downstream.id();
    double surplus = meanFlow(downstream) - meanFlow(upstream);
    double rampFlow = 0;
    for (Station ramp : ramps) {
      surplus -= sign(ramp) * meanFlow(ramp);
      rampFlow += meanFlow(ramp);
    }
    if (Double.isNaN(surplus)) {
      log.note(between + " a detector has no readings, so the counts cannot be balanced.");
      return;
    }
    if (Math.round(surplus) == 0) {
      return;
    }
    double correction =
        Math.copySign(Math.min(LARGEST_CORRECTION, Math.abs(surplus) / rampFlow), surplus);
    StringJoiner remedy =
        new StringJoiner(", ", "Ramp counts are scaled: ", ".")
            .setEmptyValue("No ramp count there can make that up.");
    for (Station ramp : rampFlow > 0 ? ramps : List.<Station>of()) {
      factors.put(ramp, 1 + sign(ramp) * correction);
      remedy.add(String.format(Locale.ROOT, "%s by %.2f", ramp.id(), factor(ramp)));
    }
    String finding =
        String.format(
            Locale.ROOT,
            "%s, %.0f veh/h %s leave than enter. %s",
            between,
            Math.abs(surplus),
            surplus > 0 ? "more" : "fewer",
            remedy);
    if (Math.abs(surplus) > ORDINARY_IMBALANCE * meanFlow(upstream)) {
      log.warn(finding);
    } else {
      log.note(finding);
    }
  }

  private double meanFlow(Station station) {
    return readings.of(station).stream()
        .mapToDouble(
            lane ->
                readings.mean(
                    i -> isFitted.test(i) ? lane.flow()[i] : Double.NaN, 0, readings.intervals()))
        .sum();
  }

  private static int sign(Station ramp) {
    return ramp.kind() == Station.Kind.ON_RAMP ? 1 : -1;
  }
}
