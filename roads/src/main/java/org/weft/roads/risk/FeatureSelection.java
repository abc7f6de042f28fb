package org.weft.roads.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/**
 * Features ranked by a score, and which of them enter a logit (section 4.2.1, step 4).
 *
 * @param ranking best first
 */
record FeatureSelection(List<Ranked> ranking) {
  enum Verdict {
    SELECTED,
    BELOW_THRESHOLD,
    COLLINEAR,
    OVER_LIMIT
  }

  /**
   * Whether a feature was selected. {@code collinearWith} names the selected feature that displaced
   * it.
   */
  record Ranked(ScaledFeature variable, double score, Verdict verdict, String collinearWith) {}

  /** The bounds of a selection. The best feature is taken even below the threshold. */
  record Rule(double threshold, int maxFeatures, double maxCorrelation) {}

  /**
   * Among features that reach the threshold, those that the traffic models predict go first. An
   * equation that had maximum speed in place of mean speed, with which it correlates, would not
   * respond to the MPC's commands.
   */
  static FeatureSelection of(
      List<ScaledFeature> variables, double[] scores, List<RiskSample> samples, Rule rule) {
    Comparator<Integer> predictedFirst =
        Comparator.comparing(k -> scores[k] < rule.threshold() || !variables.get(k).isPredicted());
    List<Integer> bestFirst =
        IntStream.range(0, scores.length)
            .boxed()
            .sorted(predictedFirst.thenComparingDouble(k -> -scores[k]))
            .toList();
    List<ScaledFeature> taken = new ArrayList<>();
    List<Ranked> ranking = new ArrayList<>();
    for (int k : bestFirst) {
      ScaledFeature variable = variables.get(k);
      Optional<ScaledFeature> collinear = Optional.empty();
      Verdict verdict;
      if (scores[k] < rule.threshold() && !taken.isEmpty()) {
        verdict = Verdict.BELOW_THRESHOLD;
      } else if (taken.size() == rule.maxFeatures()) {
        verdict = Verdict.OVER_LIMIT;
      } else {
        collinear =
            taken.stream()
                .filter(other -> correlation(variable, other, samples) > rule.maxCorrelation())
                .findFirst();
        verdict = collinear.isPresent() ? Verdict.COLLINEAR : Verdict.SELECTED;
      }
      if (verdict == Verdict.SELECTED) {
        taken.add(variable);
      }
      ranking.add(
          new Ranked(variable, scores[k], verdict, collinear.map(ScaledFeature::name).orElse("")));
    }
    ranking.sort(Comparator.comparingDouble(each -> -each.score()));
    return new FeatureSelection(List.copyOf(ranking));
  }

  List<ScaledFeature> selected() {
    return ranking.stream()
        .filter(each -> each.verdict() == Verdict.SELECTED)
        .map(Ranked::variable)
        .toList();
  }

  private static double correlation(
      ScaledFeature one, ScaledFeature other, List<RiskSample> samples) {
    return Math.abs(new PearsonsCorrelation().correlation(one.in(samples), other.in(samples)));
  }
}
