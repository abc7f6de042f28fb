package org.weft.roads.risk.logit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;

/**
 * The outcome of section 4.2.2's sequential test of which parameters are random.
 *
 * @param logit the final model
 * @param pValues by column, from the last test of its spread. A column is absent if the data did
 *     not identify a model in which it is random.
 */
public record RandomParameters(Logit logit, Map<Integer, Double> pValues) {
  private static final double SIGNIFICANCE = 0.05;

  /**
   * Lets each candidate column vary in turn, and keeps its spread if it is significant. A column
   * can stand in for a correlated one that comes later, so the spreads that were kept are then
   * tested again beside each other.
   */
  public static RandomParameters search(LogitData choices, Logit fixed, List<Integer> candidates) {
    Logit logit = fixed;
    List<Integer> random = List.of();
    Map<Integer, Double> pValues = new TreeMap<>();
    for (int column : candidates) {
      List<Integer> wider = Stream.concat(random.stream(), Stream.of(column)).toList();
      Optional<Logit> trial =
          MaximumLikelihood.spreadHelps(choices, wider, logit)
              ? MaximumLikelihood.withRandom(choices, wider, logit)
              : Optional.of(logit);
      if (trial.isPresent()) {
        double p = pValue(logit, trial.get());
        pValues.put(column, p);
        if (p < SIGNIFICANCE) {
          logit = trial.get();
          random = wider;
        }
      }
    }
    for (Integer column : List.copyOf(random)) {
      List<Integer> narrower = new ArrayList<>(random);
      narrower.remove(column);
      Optional<Logit> trial = MaximumLikelihood.withRandom(choices, narrower, logit);
      if (trial.isPresent()) {
        double p = pValue(trial.get(), logit);
        pValues.put(column, p);
        if (p >= SIGNIFICANCE) {
          logit = trial.get();
          random = narrower;
        }
      }
    }
    return new RandomParameters(logit, pValues);
  }

  /**
   * The likelihood-ratio test of one spread. Zero is the edge of a variance's range, so the
   * statistic is zero half of the time and χ² with one degree of freedom otherwise.
   */
  private static double pValue(Logit without, Logit with) {
    double gain = with.logLikelihood() - without.logLikelihood();
    return gain <= 0 ? 1 : Erf.erfc(Math.sqrt(gain)) / 2;
  }
}
