package org.weft.roads.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.weft.model.risk.Feature;
import org.weft.model.risk.RiskEquation;
import org.weft.model.risk.RiskTerm;
import org.weft.roads.risk.logit.Logit;
import org.weft.roads.risk.logit.Logit.Coefficient;
import org.weft.roads.risk.logit.LogitData;
import org.weft.roads.risk.logit.MaximumLikelihood;
import org.weft.roads.risk.logit.RandomParameters;

/**
 * A logit over named features (section 4.2.1, step 5).
 *
 * @param variables its features. Their coefficients come first, and the intercept's last.
 * @param intercept whether it has β₀
 * @param logit the estimate
 * @param pValues by variable, from the test of its spread
 */
record EstimatedLogit(
    List<ScaledFeature> variables, boolean intercept, Logit logit, Map<Integer, Double> pValues) {

  static EstimatedLogit fixed(
      List<ScaledFeature> variables, boolean intercept, List<RiskSample> samples) {
    Logit logit = MaximumLikelihood.fixed(choices(variables, intercept, samples));
    return new EstimatedLogit(variables, intercept, logit, Map.of());
  }

  /** This fixed logit, after each variable in turn has been tested for a random parameter. */
  EstimatedLogit withRandomParameters(List<RiskSample> samples) {
    List<Integer> candidates = IntStream.range(0, variables.size()).boxed().toList();
    RandomParameters found =
        RandomParameters.search(choices(variables, intercept, samples), logit, candidates);
    return new EstimatedLogit(variables, intercept, found.logit(), found.pValues());
  }

  double[] probabilities(List<RiskSample> samples) {
    return samples.stream()
        .mapToDouble(sample -> logit.probability(row(variables, intercept, sample)))
        .toArray();
  }

  /** The names of the variables whose parameters are random. */
  List<String> random() {
    return IntStream.range(0, variables.size())
        .filter(k -> logit.coefficients().get(k).isRandom())
        .mapToObj(k -> variables.get(k).name())
        .toList();
  }

  /** The form that a controller uses; nothing if a feature is not one that Weft measures. */
  Optional<RiskEquation> equation() {
    List<RiskTerm> terms = new ArrayList<>();
    for (ScaledFeature variable : variables) {
      Optional<Feature> feature = Feature.parse(variable.name());
      if (feature.isEmpty()) {
        return Optional.empty();
      }
      Coefficient found = logit.coefficients().get(terms.size());
      terms.add(
          new RiskTerm(
              feature.get(),
              variable.mean(),
              variable.sd(),
              found.beta(),
              found.spread(),
              variable.centred()));
    }
    double constant = intercept ? logit.coefficients().get(terms.size()).beta() : 0;
    return Optional.of(new RiskEquation(constant, terms));
  }

  private static LogitData choices(
      List<ScaledFeature> variables, boolean intercept, List<RiskSample> samples) {
    double[][] x = new double[samples.size()][];
    boolean[] outcomes = new boolean[x.length];
    for (int n = 0; n < x.length; n++) {
      x[n] = row(variables, intercept, samples.get(n));
      outcomes[n] = samples.get(n).highRisk();
    }
    return new LogitData(x, outcomes);
  }

  private static double[] row(List<ScaledFeature> variables, boolean intercept, RiskSample sample) {
    double[] row = new double[variables.size() + (intercept ? 1 : 0)];
    for (int k = 0; k < row.length; k++) {
      row[k] = k < variables.size() ? variables.get(k).in(sample) : 1;
    }
    return row;
  }
}
