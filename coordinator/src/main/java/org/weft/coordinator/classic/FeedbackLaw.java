package org.weft.coordinator.classic;

import java.util.List;
import org.weft.model.control.Limits;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * ALINEA at the meters, and at each gantry a PI controller that lowers the limit while its
 * bottleneck is denser than a set-point. Immutable: the limit on the road is its integrator.
 */
public final class FeedbackLaw implements LawController.Law {
  private final Corridor corridor;
  private final List<Actuator> actuators;
  private final Limits limits;
  private final AlineaLaw meters;
  private final DensityLaw law;
  private final LanePattern pattern;

  /** The law under a scenario's {@code feedback} and {@code alinea} settings. */
  public FeedbackLaw(Scenario scenario) {
    Settings settings = scenario.settings().block("feedback");
    corridor = scenario.corridor();
    actuators = corridor.actuators();
    limits = Limits.of(scenario);
    meters = AlineaLaw.withSigns(scenario);
    law = new DensityLaw(settings, "set-point", "critical-factor", 100);
    pattern = LanePattern.read(settings, limits);
  }

  /**
   * Rounding and the bounds on changes are left to {@link Limits#legalise}. It allocates nothing.
   */
  @Override
  public double command(int actuator, TrafficReadings readings, double[] applied) {
    if (actuators.get(actuator) instanceof Actuator.Meter meter) {
      return limits.clip(actuator, meters.rate(meter, readings, applied[actuator], 1));
    }
    Actuator.Sign sign = (Actuator.Sign) actuators.get(actuator);
    // Stepped signs follow the outer one, which is the first of their gantry.
    int leader = pattern.lanes() == LanePattern.Lanes.STEPPED ? actuator - sign.lane() : actuator;
    double limit = law.next(applied[leader], readings, sign.bottleneck());
    return pattern.command(actuator, sign.lane(), limit, applied, limits);
  }

  @Override
  public String reason(int actuator, TrafficReadings readings, double[] applied) {
    return actuators.get(actuator) instanceof Actuator.Sign sign
        ? pattern.reason(sign.lane(), law.reason(corridor, readings, sign.bottleneck()), limits)
        : meters.reason(actuator, readings, applied);
  }
}
