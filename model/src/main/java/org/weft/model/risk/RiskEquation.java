package org.weft.model.risk;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.weft.model.control.Thirds;

/**
 * A random-parameters binary logit for the probability that a merge, or a diverge, is a high-risk
 * conflict (Eqs. 23-26).
 *
 * <p>The coefficients are independent normals, so the utility is normal with mean β₀ + Σ βx and
 * variance Σ σ²x², and Eq. 26 is the one-dimensional {@link LogisticNormal} integral.
 *
 * @param intercept β₀
 * @param terms the explanatory variables
 */
public record RiskEquation(double intercept, List<RiskTerm> terms) {
  /** Copies the terms. */
  public RiskEquation {
    terms = List.copyOf(terms);
  }

  /** Eq. 26 for a measured or predicted state. */
  public double probability(Thirds thirds) {
    return probabilityAt(feature -> feature.valueIn(thirds));
  }

  /** Eq. 26 for features given in their {@link Factor}'s unit. */
  public double probabilityAt(ToDoubleFunction<Feature> values) {
    return probabilityOfScores(term -> term.standardised(values.applyAsDouble(term.feature())));
  }

  /** Eq. 26 for inputs that are standardised already. */
  double probabilityOfScores(ToDoubleFunction<RiskTerm> scores) {
    double mean = intercept;
    double variance = 0;
    for (RiskTerm term : terms) {
      double x = scores.applyAsDouble(term);
      double spread = term.betaSd() * x;
      mean += term.beta() * x;
      variance += spread * spread;
    }
    return LogisticNormal.mean(mean, variance);
  }
}
