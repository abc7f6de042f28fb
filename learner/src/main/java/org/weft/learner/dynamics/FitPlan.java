package org.weft.learner.dynamics;

import java.util.List;
import org.weft.learner.fit.FitState;
import org.weft.learner.training.TrainingStage;
import org.weft.model.scenario.ScenarioBundle;

/**
 * One stage's fits in one round. Its parts are independent: the models of the ensemble, the one
 * teacher, or the actors of a policy.
 *
 * @param stage dynamics, teacher or distil
 * @param settings the scenario whose {@code learner} settings hold
 * @param seed decides every draw
 * @param earlier the finished fits of the stage before
 * @param policy the policy file whose actors are to imitate the teacher
 * @param hasCoordinator whether its agents have a baseline
 */
public record FitPlan(
    TrainingStage stage,
    ScenarioBundle settings,
    long seed,
    List<FitState> earlier,
    byte[] policy,
    boolean hasCoordinator) {}
