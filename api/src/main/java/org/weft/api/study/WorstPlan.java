package org.weft.api.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.weft.model.statistics.Estimate;

/**
 * The plan that a search settles on. The costliest of many plans owes part of its cost to luck, so
 * the best few are tried again on other seeds, and the winner loses each fault that adds nothing.
 *
 * @param faults what is left of it. It is empty if no plan cost anything on those seeds
 * @param added by fault, what it adds to the cost of the others, in the measure's unit
 */
record WorstPlan(List<PlannedFault> faults, List<Estimate> added) {
  private static final int FINALISTS = 4;

  /** A fault that adds a smaller share of its plan's cost is dropped, however certain that is. */
  private static final double NEGLIGIBLE = 0.01;

  /** Runs plans on the same seeds, and gives the measure by plan and then by seed. */
  interface Runs {
    double[][] of(List<List<PlannedFault>> plans);
  }

  /** Chooses among the plans that were tried, each with its cost in the search. */
  static WorstPlan among(Map<List<PlannedFault>, Double> tried, Runs runs) {
    List<List<PlannedFault>> plans = new ArrayList<>(List.of(List.of()));
    plans.addAll(finalists(tried));
    double[] means = Arrays.stream(runs.of(plans)).mapToDouble(StatUtils::mean).toArray();
    int worst = 0;
    for (int i = 1; i < means.length; i++) {
      worst = means[i] > means[worst] ? i : worst;
    }
    return minimise(plans.get(worst), NEGLIGIBLE * (means[worst] - means[0]), runs);
  }

  /**
   * The costliest plans that are not twins of a costlier one. A twin has the same targets, or
   * differs only in a fault that does nothing, and so has the same cost.
   */
  private static List<List<PlannedFault>> finalists(Map<List<PlannedFault>, Double> tried) {
    Set<Double> costs = new HashSet<>();
    Set<Set<String>> targets = new HashSet<>();
    return tried.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .filter(plan -> costs.add(plan.getValue()))
        .map(Map.Entry::getKey)
        .filter(
            plan ->
                targets.add(plan.stream().map(PlannedFault::target).collect(Collectors.toSet())))
        .limit(FINALISTS)
        .toList();
  }

  /**
   * The last fault stays unless it costs nothing at all. The confirmation says whether it is clear.
   */
  private static WorstPlan minimise(List<PlannedFault> plan, double negligible, Runs runs) {
    List<List<PlannedFault>> plans = new ArrayList<>();
    plan.forEach(fault -> plans.add(plan.stream().filter(other -> !other.equals(fault)).toList()));
    plans.add(plan);
    double[][] values = runs.of(plans);
    List<Estimate> added =
        IntStream.range(0, plan.size())
            .mapToObj(i -> Estimate.of(MathArrays.ebeSubtract(values[plan.size()], values[i])))
            .toList();
    Predicate<Estimate> addsNothing =
        adds -> adds.mean() <= negligible || (plan.size() > 1 && adds.low() <= 0);
    return IntStream.range(0, plan.size())
        .boxed()
        .filter(i -> addsNothing.test(added.get(i)))
        .min(Comparator.comparingDouble(i -> added.get(i).mean()))
        .map(i -> minimise(plans.get(i), negligible, runs))
        .orElse(new WorstPlan(plan, added));
  }
}
