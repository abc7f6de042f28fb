package org.weft.model.objective;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.weft.model.control.Measurement;
import org.weft.model.control.RewardTerms;
import org.weft.model.risk.RiskModel;
import org.weft.model.scenario.Scenario;

/** The reward that all agents share (Eqs. 49–51): minus the {@link Objective}. Immutable. */
public final class Reward {
  private final Objective objective;
  private final RiskModel risk;

  private Reward(Objective objective, RiskModel risk) {
    this.objective = objective;
    this.risk = risk;
  }

  /** The reward under a scenario's {@code objective} and {@code reward}. */
  public static Reward of(Scenario scenario) {
    return new Reward(Objective.ofReward(scenario), RiskModel.of(scenario));
  }

  /**
   * The reward of one control step, of order 1.
   *
   * @param samples the step's samples
   * @param applied the commands that were on the road
   * @param residual the agents' residuals, in km/h or as a rate; zeros if there are no agents
   * @param previousResidual the same for the step before
   */
  public RewardTerms step(
      List<Measurement> samples, double[] applied, double[] residual, double[] previousResidual) {
    return new RewardTerms(
        earned(samples, s -> objective.ofVehicles(s.timeSpentVehH() * 3600 / s.durationS())),
        earned(samples, s -> objective.ofRisk(risk.total(s.thirds()))),
        earned(samples, s -> objective.ofSpeed(cell -> s.density()[cell], cell -> s.flow()[cell])),
        earned(samples, s -> objective.ofQueues(entry -> s.queue()[entry])),
        earned(samples, s -> objective.ofOverflow(entry -> s.queue()[entry])),
        0 - objective.roughness(applied, residual, previousResidual));
  }

  /** Minus the mean of a cost. */
  private static double earned(List<Measurement> samples, ToDoubleFunction<Measurement> cost) {
    double sum = 0;
    int count = 0;
    for (Measurement sample : samples) {
      if (sample.durationS() > 0) {
        sum -= cost.applyAsDouble(sample);
        count++;
      }
    }
    return sum / Math.max(1, count);
  }
}
