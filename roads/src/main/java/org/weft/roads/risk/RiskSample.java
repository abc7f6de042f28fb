package org.weft.roads.risk;

/**
 * One labelled merge or diverge.
 *
 * @param road which road of a set it comes from, or empty
 * @param run which recording it comes from; each follows the one before in time
 * @param timeS when it happened in that recording; NaN if only the order is known
 * @param vehicle the vehicle's id, or empty
 * @param ttcS the least time to collision, if it is finite
 * @param dracMs2 the greatest deceleration rate to avoid a crash, if it is finite
 * @param highRisk the label
 * @param values one for each of {@link RiskTask#features}
 */
public record RiskSample(
    String road,
    int run,
    double timeS,
    String vehicle,
    double ttcS,
    double dracMs2,
    boolean highRisk,
    double[] values) {}
