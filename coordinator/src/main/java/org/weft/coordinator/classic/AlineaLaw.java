package org.weft.coordinator.classic;

import java.util.List;
import org.weft.model.control.Limits;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/**
 * PI-ALINEA, which is the {@link DensityLaw} at a meter, with queue control. Immutable: the rate on
 * the road is its integrator, so it cannot wind up.
 */
public final class AlineaLaw {
  private final List<Actuator> actuators;
  private final Limits limits;
  private final double stepH;
  private final DensityLaw law;
  private final double headroom;
  private final double queueShare;
  private final double queueReserve;

  private AlineaLaw(Scenario scenario, String setPointKey, String factorKey) {
    Settings settings = scenario.settings().block("alinea");
    actuators = scenario.corridor().actuators();
    limits = Limits.of(scenario);
    stepH = scenario.timing().stepS() / 3600.0;
    law = new DensityLaw(settings, setPointKey, factorKey, 1000);
    headroom = settings.number("headroom", 0, 20_000);
    queueShare = settings.number("queue-share", 0, 1000);
    queueReserve = settings.number("queue-reserve", 0, 10);
  }

  /** The law where meters act alone. */
  static AlineaLaw alone(Scenario scenario) {
    return new AlineaLaw(scenario, "set-point", "critical-factor");
  }

  /** The law where speed limits act too. */
  public static AlineaLaw withSigns(Scenario scenario) {
    String own = "set-point-with-signs";
    boolean given = scenario.settings().block("alinea").has(own);
    return new AlineaLaw(scenario, given ? own : "set-point", "critical-factor-with-signs");
  }

  /** Replaces each meter's command, which is its planned rate, by its {@link #rate}. */
  public void meter(TrafficReadings readings, double[] applied, double[] commands) {
    for (int a = 0; a < commands.length; a++) {
      if (actuators.get(a) instanceof Actuator.Meter meter) {
        commands[a] = limits.clip(a, rate(meter, readings, applied[a], commands[a]));
      }
    }
  }

  /**
   * A meter's next rate, before the limits.
   *
   * @param applied its rate during the last step
   * @param planned the highest rate wanted, which only a long queue overrides; 1 for none
   */
  public double rate(
      Actuator.Meter meter, TrafficReadings readings, double applied, double planned) {
    double capacity = meter.ramp().capacityVehH();
    // A rate far above the ramp's flow would take many steps to bite.
    double start =
        readings.density(meter.segment()) > setPoint(meter, readings)
            ? Math.min(applied * capacity, readings.entryFlow(meter.entry()) + headroom)
            : applied * capacity;
    double forMainline = law.next(start, readings, meter.segment());

    double arrivals = readings.arrivals(meter.entry());
    double burst = queueReserve * Math.sqrt(Math.max(0, arrivals) * stepH);
    double longestQueue = Math.max(0, queueShare * meter.ramp().storage() - burst);
    double forQueue = arrivals + (readings.queue(meter.entry()) - longestQueue) / stepH;
    return Math.max(Math.min(planned * capacity, forMainline), forQueue) / capacity;
  }

  /** The veh/km/lane that a meter steers its segment to. */
  double setPoint(Actuator.Meter meter, TrafficReadings readings) {
    return law.setPoint(readings, meter.segment());
  }
}
