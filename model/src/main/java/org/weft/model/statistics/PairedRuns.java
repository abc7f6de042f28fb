package org.weft.model.statistics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * One measure of a controller's runs, each beside the reference's run on the same road and seed.
 * Runs without such a partner are left out, and so is a road on which any run lacks the measure.
 *
 * <p>Where the runs come from several trainings, an interval covers the luck of the training too.
 * Its margin is then the root of the summed squares of two Student margins, one over the trainings'
 * means and one over the seeds' or roads'. That errs on the wide side, where Satterthwaite's
 * approximation is too narrow for the two or three trainings that people can afford.
 */
public final class PairedRuns {
  /**
   * The measures that are compared by ratios, and the least value that each counts as. A zero has
   * no logarithm, and a value near it would outweigh every other run.
   */
  private static final Map<String, Double> FLOORS =
      Map.ofEntries(
          Map.entry("total_time_spent_veh_h", 0.001),
          Map.entry("delay_veh_h", 0.1),
          Map.entry("conflicts", 0.5),
          Map.entry("hard_brakes", 0.5),
          Map.entry("mainline_delay_veh_h", 0.1),
          Map.entry("ramp_delay_veh_h", 0.1),
          Map.entry("mean_travel_time_s", 1.0),
          Map.entry("p95_travel_time_s", 1.0),
          Map.entry("fuel_kg", 0.001),
          Map.entry("co2_kg", 0.001));

  /** The measures whose spread decides how many seeds are added. They differ by a near constant. */
  private static final Set<String> DECIDE_SEEDS = Set.of("total_time_spent_veh_h", "delay_veh_h");

  /** The chance with which a study that is said to settle a difference would show it. */
  private static final double POWER = 0.8;

  private final String measure;
  private final List<Pair> pairs = new ArrayList<>();

  /**
   * A run's value of the measure.
   *
   * @param road may be empty where there is only one
   * @param training which of its controller's trainings gave its policy, from 1
   * @param isAdded whether its seed was added because of {@link #seedsForMargin}
   */
  public record Sample(String road, String seed, int training, boolean isAdded, double value) {
    /** A run of a controller's only training, on a seed that was chosen beforehand. */
    public Sample(String road, String seed, double value) {
      this(road, seed, 1, false, value);
    }
  }

  /** How large a study is: its seeds, or on a set its roads, and its trainings. */
  public record StudySize(int units, int trainings) {}

  private record Pair(
      String road, String seed, int training, boolean isAdded, double value, double reference) {
    double difference() {
      return value - reference;
    }
  }

  /**
   * Pairs runs with the reference's. The measure is named as in {@code summary.json}. If both have
   * several trainings, those with the same number are paired.
   */
  public PairedRuns(String measure, List<Sample> runs, List<Sample> reference) {
    this.measure = measure;
    Map<List<String>, List<Sample>> partners =
        ofCompleteRoads(reference).stream()
            .collect(Collectors.groupingBy(run -> List.of(run.road(), run.seed())));
    boolean bothTrained =
        Stream.of(runs, reference).allMatch(all -> all.stream().anyMatch(s -> s.training() > 1));
    for (Sample run : ofCompleteRoads(runs)) {
      for (Sample partner : partners.getOrDefault(List.of(run.road(), run.seed()), List.of())) {
        if (!bothTrained || run.training() == partner.training()) {
          int training = Math.max(run.training(), partner.training());
          pairs.add(
              new Pair(
                  run.road(), run.seed(), training, run.isAdded(), run.value(), partner.value()));
        }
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
    return groups(pairs, unit(roads)).size();
  }

  /** How many trainings have a pair. */
  public int trainings() {
    return groups(pairs, Pair::training).size();
  }

  /**
   * The mean difference from the reference, with the seed as the unit. Where seeds were added, the
   * interval is Stein's, which keeps the first stage's variance and degrees of freedom.
   */
  public Estimate difference() {
    Estimate all = estimate(pairs, false, Pair::difference);
    double[] first = firstStage();
    return DECIDE_SEEDS.contains(measure) && first.length > 1 && first.length < units(false)
        ? all.withMargin(
            Estimate.of(first).margin() * Math.sqrt(first.length / (double) units(false)))
        : all;
  }

  /**
   * How many seeds in all give {@link #changePercent} on one road a margin of at most so many
   * points, by Stein's two-stage procedure (1945). The number depends on the spread of the first
   * stage alone. Stopping as soon as Student's interval is narrow would favour the samples whose
   * spread is too small by chance.
   */
  public long seedsForMargin(double percent) {
    double[] first = firstStage();
    double tooWide = Estimate.of(first).margin() / (percent / 100 * referenceMean());
    return (long) Math.ceil(first.length * tooWide * tooWide);
  }

  /** The change in percent: by {@link #ratio} on a set of roads, or else by the difference. */
  public Estimate changePercent(boolean isSet) {
    if (isSet) {
      return ratio().map(ratio -> 100 * (ratio - 1));
    }
    double base = referenceMean();
    return difference().map(difference -> base > 0 ? 100 * difference / base : Double.NaN);
  }

  /**
   * The study that would show a difference four times in five, if the true one and its spread were
   * those seen here. Empty without an interval, or if it would take more than so many of anything.
   */
  public Optional<StudySize> sizeToSettle(boolean isSet, int most) {
    ToDoubleFunction<Pair> change = isSet ? this::logRatio : Pair::difference;
    double[] byUnit = means(pairs, unit(isSet), change);
    double[] byTraining = means(pairs, Pair::training, change);
    double difference = Math.abs(StatUtils.mean(byUnit));
    if (byUnit.length < 2 || difference == 0) {
      return Optional.empty();
    }
    // Two sources of spread each get half of the squared margin.
    double allowed = byTraining.length > 1 ? difference / Math.sqrt(2) : difference;
    int units = countToShow(byUnit, allowed, most);
    int trainings = byTraining.length > 1 ? countToShow(byTraining, allowed, most) : 1;
    return Optional.of(new StudySize(units, trainings))
        .filter(size -> Math.max(units, trainings) <= most);
  }

  /**
   * The geometric mean of the ratios, with the road as the unit: seeds of one road are not
   * independent evidence about other roads. NaN if the measure is zero in every run.
   */
  public Estimate ratio() {
    return estimate(pairsWithRatios(), true, this::logRatio).map(Math::exp);
  }

  /** Each road's geometric mean ratio, with the seed as the unit. */
  public Map<String, Estimate> ratioByRoad() {
    Map<String, Estimate> ratios = new LinkedHashMap<>();
    for (List<Pair> road : groups(pairsWithRatios(), Pair::road)) {
      ratios.put(road.get(0).road(), estimate(road, false, this::logRatio).map(Math::exp));
    }
    return ratios;
  }

  private List<Pair> pairsWithRatios() {
    return pairs.stream().allMatch(pair -> pair.value == 0 && pair.reference == 0)
        ? List.of()
        : pairs;
  }

  private double logRatio(Pair pair) {
    double floor = Objects.requireNonNull(FLOORS.get(measure), measure);
    return Math.log(Math.max(floor, pair.value) / Math.max(floor, pair.reference));
  }

  private double referenceMean() {
    return pairs.stream().mapToDouble(Pair::reference).average().orElse(0);
  }

  private double[] firstStage() {
    return means(
        pairs.stream().filter(pair -> !pair.isAdded()).toList(), unit(false), Pair::difference);
  }

  private static Estimate estimate(List<Pair> some, boolean byRoad, ToDoubleFunction<Pair> change) {
    Estimate overUnits = Estimate.of(means(some, unit(byRoad), change));
    double[] byTraining = means(some, Pair::training, change);
    return byTraining.length < 2
        ? overUnits
        : overUnits.withMargin(Math.hypot(overUnits.margin(), Estimate.of(byTraining).margin()));
  }

  /** The size of a t test with that power, or more than the most. */
  private static int countToShow(double[] values, double difference, int most) {
    double spread = StatUtils.variance(values) / (difference * difference);
    // No t test needs fewer than the normal approximation, whose factor is (1.96 + 0.84)².
    int count = (int) Math.max(values.length, Math.min(most + 1, 7.8 * spread));
    while (count <= most) {
      TDistribution t = new TDistribution(count - 1);
      double factor = t.inverseCumulativeProbability(0.975) + t.inverseCumulativeProbability(POWER);
      if (count >= factor * factor * spread) {
        break;
      }
      count++;
    }
    return count;
  }

  private static Function<Pair, Object> unit(boolean isRoad) {
    return pair -> isRoad ? pair.road() : List.of(pair.road(), pair.seed());
  }

  private static double[] means(
      List<Pair> some, Function<Pair, Object> key, ToDoubleFunction<Pair> change) {
    return groups(some, key).stream()
        .mapToDouble(group -> group.stream().mapToDouble(change).average().orElseThrow())
        .toArray();
  }

  private static Collection<List<Pair>> groups(List<Pair> some, Function<Pair, Object> key) {
    Map<Object, List<Pair>> groups =
        some.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    return groups.values();
  }
}
