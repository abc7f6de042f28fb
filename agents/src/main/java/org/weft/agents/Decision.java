package org.weft.agents;

import org.weft.agents.network.Action;

/**
 * An agent's decision.
 *
 * @param step see {@link Answer#step}
 * @param member its actuator
 * @param command u(t) of Eq. 30
 * @param baseline the baseline that it saw
 * @param residual Δu(t)
 * @param action the policy's sample
 * @param fresh whether it decided with empty memory
 */
public record Decision(
    int step,
    int member,
    double command,
    double baseline,
    double residual,
    Action action,
    boolean fresh)
    implements Answer {}
