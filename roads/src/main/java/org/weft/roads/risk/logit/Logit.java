package org.weft.roads.risk.logit;

import java.util.List;
import org.weft.model.risk.LogisticNormal;

/**
 * An estimated logit.
 *
 * @param coefficients one for each column
 * @param logLikelihood at the estimate, less the penalty if there is one
 * @param penalised whether a ridge penalty was needed, as no finite estimate was unique
 */
public record Logit(List<Coefficient> coefficients, double logLikelihood, boolean penalised) {

  /**
   * One column's coefficient (Eq. 25). Standard errors come from the observed information.
   *
   * @param beta its mean
   * @param betaError the mean's standard error
   * @param spread its standard deviation; 0 if it is fixed
   * @param spreadError the spread's standard error; NaN if it is fixed
   */
  public record Coefficient(double beta, double betaError, double spread, double spreadError) {
    /** Whether it varies between observations. */
    public boolean isRandom() {
      return spread > 0;
    }
  }

  /** Eq. 26 for one row of explanatory variables. */
  public double probability(double[] x) {
    double mean = 0;
    double variance = 0;
    for (int k = 0; k < x.length; k++) {
      double part = coefficients.get(k).spread() * x[k];
      mean += coefficients.get(k).beta() * x[k];
      variance += part * part;
    }
    // The table is flat in the far tails, where a ranking still needs the order.
    return variance == 0 ? 1 / (1 + Math.exp(-mean)) : LogisticNormal.mean(mean, variance);
  }
}
