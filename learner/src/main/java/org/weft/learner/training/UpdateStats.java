package org.weft.learner.training;

/**
 * How an update went. NaN means that a figure does not apply.
 *
 * @param entropy the mean entropy of an agent's action, in nats
 * @param kl the mean divergence of the updated policy from the one that acted
 * @param valueLoss the critic's mean squared error, in standardised returns
 * @param clipFraction the share of the actions whose probability moved by more than the clip
 * @param explainedVariance the share of the returns' variance that the critic foresaw, before it
 *     learnt from them
 */
public record UpdateStats(
    double entropy, double kl, double valueLoss, double clipFraction, double explainedVariance) {}
