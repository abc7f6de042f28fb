package org.weft.roads.risk;

/**
 * How equations are selected, estimated and scored.
 *
 * @param heldOutShare the latest share of the samples or the roads, on which models are scored and
 *     not fitted
 * @param gapS samples this shortly before the held-out ones are not used at all
 * @param shapThreshold the least mean absolute SHAP value of a selected feature
 * @param maxFeatures the most features that are selected
 * @param maxCorrelation a feature that correlates more with a selected one is dropped
 * @param intercept whether the logits have β₀. Without it, features are scaled but not centred.
 * @param predictedOnly whether only features that the traffic models predict are candidates
 * @param seed for the random baseline and the bootstrap
 */
public record EstimationOptions(
    double heldOutShare,
    double gapS,
    double shapThreshold,
    int maxFeatures,
    double maxCorrelation,
    boolean intercept,
    boolean predictedOnly,
    long seed) {}
