import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** Halves a meter's rate while the lane that its ramp joins is slow. */
public final class HoldBack implements ControllerProvider {
  @Override
  public String name() {
    return "hold-back";
  }

  @Override
  public Controller create(Scenario scenario, long seed) {
    Corridor corridor = scenario.corridor();
    Limits limits = Limits.of(scenario);
    String key = "custom.slow-below";
    double slowKmh = scenario.settings().has(key) ? scenario.settings().number(key, 0, 200) : 50;

    return new Controller() {
      private final String[] reasons = new String[limits.size()];

      @Override
      public double[] decide(Situation situation) {
        double[] commands = limits.open();
        for (int a = 0; a < commands.length; a++) {
          reasons[a] = "";
          if (corridor.actuators().get(a) instanceof Actuator.Meter meter) {
            double speed = situation.latest().speed()[corridor.cell(meter.segment(), 0)];
            commands[a] = speed < slowKmh ? 0.5 : 1;
            reasons[a] = "the lane that it joins runs at " + Math.round(speed) + " km/h";
          }
        }
        return commands;
      }

      @Override
      public String reason(int actuator) {
        return reasons[actuator];
      }
    };
  }
}
