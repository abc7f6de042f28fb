package org.weft.roads.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/** XGBoost's classifier and its SHAP values (section 4.2.1, steps 3 and 4). */
public final class BoostedTrees {
  private static final int ROUNDS = 200;

  /**
   * Gamma prunes splits that gain no more than chance would, without which pure noise reaches the
   * SHAP threshold. One thread keeps the order of sums, and so the trees, the same in every run.
   */
  private static final Map<String, Object> PARAMETERS =
      Map.ofEntries(
          Map.entry("objective", "binary:logistic"),
          Map.entry("tree_method", "hist"),
          Map.entry("eta", 0.1),
          Map.entry("max_depth", 4),
          Map.entry("gamma", 4),
          Map.entry("nthread", 1),
          Map.entry("verbosity", 0));

  /**
   * What the trees found.
   *
   * @param importances each variable's mean absolute SHAP value on the fitted samples, in log-odds
   * @param heldOut the probability of each held-out sample
   */
  record Result(double[] importances, double[] heldOut) {}

  private BoostedTrees() {}

  /** Why XGBoost cannot run on this machine, and the remedy; nothing if it can. */
  public static Optional<String> problem() {
    try {
      new DMatrix(new float[] {0}, 1, 1, Float.NaN).dispose();
      return Optional.empty();
    } catch (XGBoostError | LinkageError unusable) {
      return Optional.of(
          "XGBoost's native library does not load. It needs OpenMP: install libgomp1 on Debian or"
              + " Ubuntu, or run \"brew install libomp\" on macOS.");
    }
  }

  static Result fit(List<ScaledFeature> variables, TrainTestSplit split) {
    try (Matrix fitted = Matrix.of(variables, split.fitted());
        Matrix heldOut = Matrix.of(variables, split.heldOut())) {
      Booster booster = XGBoost.train(fitted.data(), PARAMETERS, ROUNDS, Map.of(), null, null);
      try {
        double[] importances = new double[variables.size()];
        for (float[] contributions : booster.predictContrib(fitted.data(), 0)) {
          for (int k = 0; k < importances.length; k++) {
            importances[k] += Math.abs(contributions[k]) / (double) split.fitted().size();
          }
        }
        double[] probabilities = new double[split.heldOut().size()];
        if (probabilities.length > 0) {
          float[][] predicted = booster.predict(heldOut.data());
          Arrays.setAll(probabilities, n -> predicted[n][0]);
        }
        return new Result(importances, probabilities);
      } finally {
        booster.dispose();
      }
    } catch (XGBoostError failure) {
      throw new IllegalStateException("XGBoost failed", failure);
    }
  }

  private record Matrix(DMatrix data) implements AutoCloseable {
    static Matrix of(List<ScaledFeature> variables, List<RiskSample> samples) throws XGBoostError {
      float[] values = new float[samples.size() * variables.size()];
      float[] labels = new float[samples.size()];
      for (int n = 0; n < samples.size(); n++) {
        labels[n] = samples.get(n).highRisk() ? 1 : 0;
        for (int k = 0; k < variables.size(); k++) {
          values[n * variables.size() + k] = (float) variables.get(k).in(samples.get(n));
        }
      }
      DMatrix data = new DMatrix(values, samples.size(), variables.size(), Float.NaN);
      data.setLabel(labels);
      return new Matrix(data);
    }

    @Override
    public void close() {
      data.dispose();
    }
  }
}
