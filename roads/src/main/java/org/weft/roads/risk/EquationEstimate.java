package org.weft.roads.risk;

import java.util.List;
import java.util.Optional;

/** What came of one {@link RiskTask}. */
sealed interface EquationEstimate {
  RiskTask task();

  /** The models: the paper's, the five baselines of section 6.3, and two references. */
  enum Method {
    XGBOOST_SHAP_RPBL,
    XGBOOST_SHAP_FPBL,
    PEARSON_RPBL,
    SPEARMAN_RPBL,
    ALL_PARAMS_RPBL,
    RANDOM_RPBL,
    /** The trees themselves, which have no equation. */
    XGBOOST,
    /** See {@link ReferenceEquation}. */
    REFERENCE
  }

  /** A model's performance on the held-out samples. */
  record Scored(Method method, int features, Optional<EstimatedLogit> logit, Roc roc) {}

  /** A task with too little to learn from. */
  record Skipped(RiskTask task, String reason) implements EquationEstimate {}

  /**
   * A task with an equation. Its models follow the order of {@link Method}. It is {@code usable}
   * unless {@link HeldOutCheck} objects.
   */
  record Fitted(
      RiskTask task,
      TrainTestSplit split,
      FeatureSelection shap,
      List<Scored> models,
      Optional<ReferenceEquation> reference,
      List<String> warnings,
      boolean usable)
      implements EquationEstimate {

    EstimatedLogit proposed() {
      return models.get(0).logit().orElseThrow();
    }
  }
}
