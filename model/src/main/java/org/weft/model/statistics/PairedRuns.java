package org.weft.model.statistics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One measure of a controller's runs, each beside the reference's run on the same road and seed.
 * Runs without such a partner are left out, and so is a road on which any run lacks the measure.
 */
public final class PairedRuns {
  /**
   * The measures that are compared by ratios, and the least value that each counts as. A zero has
   * no logarithm, and a value near it would outweigh every other run.
   */
  private static final Map<String, Double> FLOORS =
      Map.of(
          "total_time_spent_veh_h",
          0.001,
          "delay_veh_h",
          0.1,
          "conflicts",
          0.5,
          "hard_brakes",
          0.5);

  private final String measure;
  private final List<Pair> pairs = new ArrayList<>();

  /** A run's value of the measure. The road may be empty where there is only one. */
  public record Sample(String road, String seed, double value) {}

  private record Pair(String road, double value, double reference) {}

  /** Pairs runs with the reference's. The measure is named as in {@code summary.json}. */
  public PairedRuns(String measure, List<Sample> runs, List<Sample> reference) {
    this.measure = measure;
    Map<List<String>, Double> partners = new HashMap<>();
    ofCompleteRoads(reference)
        .forEach(run -> partners.put(List.of(run.road(), run.seed()), run.value()));
    for (Sample run : ofCompleteRoads(runs)) {
      Double partner = partners.get(List.of(run.road(), run.seed()));
      if (partner != null) {
        pairs.add(new Pair(run.road(), run.value(), partner));
      }
    }
  }

  /** The mean of some runs, without the roads on which any of them lacks the measure. */
  public static Estimate mean(List<Sample> runs) {
    return Estimate.of(ofCompleteRoads(runs).stream().mapToDouble(Sample::value).toArray());
  }

  /** A risk is withheld in a road's worst runs, so the mean of the others would flatter it. */
  private static List<Sample> ofCompleteRoads(List<Sample> runs) {
    Set<String> incomplete =
        runs.stream()
            .filter(run -> Double.isNaN(run.value()))
            .map(Sample::road)
            .collect(Collectors.toSet());
    return runs.stream().filter(run -> !incomplete.contains(run.road())).toList();
  }

  /** How many roads, or else seeds, have a pair. */
  public int units(boolean roads) {
    return roads ? (int) pairs.stream().map(Pair::road).distinct().count() : pairs.size();
  }

  /** The mean difference from the reference, with the seed as the unit. */
  public Estimate difference() {
    return Estimate.of(pairs.stream().mapToDouble(pair -> pair.value - pair.reference).toArray());
  }

  /** The change in percent: by {@link #ratio} on a set of roads, or else by the difference. */
  public Estimate changePercent(boolean isSet) {
    if (isSet) {
      return ratio().map(ratio -> 100 * (ratio - 1));
    }
    double base = pairs.stream().mapToDouble(Pair::reference).average().orElse(0);
    return difference().map(difference -> base > 0 ? 100 * difference / base : Double.NaN);
  }

  /**
   * The geometric mean of the ratios, with the road as the unit: seeds of one road are not
   * independent evidence about other roads. NaN if the measure is zero in every run.
   */
  public Estimate ratio() {
    double[] logs = logRatiosByRoad().values().stream().mapToDouble(Estimate::mean).toArray();
    return Estimate.of(logs).map(Math::exp);
  }

  /** Each road's geometric mean ratio, with the seed as the unit. */
  public Map<String, Estimate> ratioByRoad() {
    Map<String, Estimate> ratios = logRatiosByRoad();
    ratios.replaceAll((road, log) -> log.map(Math::exp));
    return ratios;
  }

  private Map<String, Estimate> logRatiosByRoad() {
    if (pairs.stream().allMatch(pair -> pair.value == 0 && pair.reference == 0)) {
      return new LinkedHashMap<>();
    }
    return pairs.stream()
        .collect(
            Collectors.groupingBy(
                Pair::road,
                LinkedHashMap::new,
                Collectors.collectingAndThen(
                    Collectors.toList(),
                    road -> Estimate.of(road.stream().mapToDouble(this::logRatio).toArray()))));
  }

  private double logRatio(Pair pair) {
    double floor = Objects.requireNonNull(FLOORS.get(measure), measure);
    return Math.log(Math.max(floor, pair.value) / Math.max(floor, pair.reference));
  }
}
