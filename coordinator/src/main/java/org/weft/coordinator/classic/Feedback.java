package org.weft.coordinator.classic;

import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.control.Limits;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * {@code feedback}: ALINEA at the meters, and at each gantry an integral controller that lowers the
 * limit while its bottleneck is denser than a set-point.
 */
public final class Feedback implements ControllerProvider {
  private enum Lanes {
    ALL,
    OUTER,
    INNER;

    boolean include(int lane) {
      return this == ALL || (this == OUTER) == (lane == 0);
    }
  }

  @Override
  public String name() {
    return "feedback";
  }

  @Override
  public Controller create(Scenario scenario, long seed) {
    Settings settings = scenario.settings().block("feedback");
    double setPoint = settings.number("set-point", 1, 200);
    double gain = settings.number("gain", 0, 100);
    Lanes lanes = settings.choice("lanes", Lanes.class);
    Corridor corridor = scenario.corridor();
    Limits limits = Limits.of(scenario);
    AlineaLaw meters = AlineaLaw.withSigns(scenario);
    return situation -> {
      double[] commands = meters.meter(situation, limits.open());
      for (int a = 0; a < commands.length; a++) {
        if (corridor.actuators().get(a) instanceof Actuator.Sign sign
            && lanes.include(sign.lane())) {
          double error = setPoint - RecentMeans.density(situation, corridor, sign.bottleneck());
          commands[a] = limits.clip(a, situation.applied()[a] + gain * error);
        }
      }
      return commands;
    };
  }
}
