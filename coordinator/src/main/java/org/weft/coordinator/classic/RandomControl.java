package org.weft.coordinator.classic;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.scenario.Scenario;

/** {@code random}: every command drawn evenly from its range, at every step. */
public final class RandomControl implements ControllerProvider {
  @Override
  public String name() {
    return "random";
  }

  @Override
  public Controller create(Scenario scenario, long seed) {
    Limits limits = Limits.of(scenario);
    long stream = new SplittableRandom(seed).nextLong();
    return new Controller() {
      @Override
      public double[] decide(Situation situation) {
        // Drawn from the time, so that an instance that takes over in mid-run goes on alike.
        SplittableRandom random = new SplittableRandom(stream + situation.timeS());
        double[] commands = new double[limits.size()];
        Arrays.setAll(
            commands, a -> limits.min(a) + random.nextDouble() * (limits.max(a) - limits.min(a)));
        return commands;
      }

      @Override
      public String reason(int actuator) {
        return "it draws its commands by chance";
      }
    };
  }
}
