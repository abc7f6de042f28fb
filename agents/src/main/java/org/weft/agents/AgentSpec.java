package org.weft.agents;

import org.weft.agents.network.ResidualForm;
import org.weft.model.guard.CommandRange;

/**
 * How one actuator's agent turns actions into commands.
 *
 * @param actuator the index of its sign or meter
 * @param range its actuator's bounds
 * @param residualScale what an action of 1 stands for
 * @param reference what a residual is added to
 * @param accumulates whether residuals add up between baselines, as in Eq. 32. Otherwise each is
 *     added to the baseline
 */
public record AgentSpec(
    int actuator,
    CommandRange range,
    double residualScale,
    ResidualForm.Reference reference,
    boolean accumulates) {}
