package org.weft.coordinator.classic;

import java.util.List;
import org.weft.model.control.Limits;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/**
 * PI-ALINEA with queue control: r(k) = r(k−1) − K_P·[ρ(k) − ρ(k−1)] + K_I·[ρ̂ − ρ(k)]. With K_P = 0
 * it is ALINEA. Immutable: the rate on the road is its integrator, so it cannot wind up.
 */
public final class AlineaLaw {
  private final List<Actuator> actuators;
  private final Limits limits;
  private final double stepH;
  private final SetPoint setPoint;
  private final double gain;
  private final double proportionalGain;
  private final double headroom;
  private final double queueShare;
  private final double queueReserve;

  private AlineaLaw(Scenario scenario, String setPointKey, String factorKey) {
    Settings settings = scenario.settings().block("alinea");
    actuators = scenario.corridor().actuators();
    limits = Limits.of(scenario);
    stepH = scenario.timing().stepS() / 3600.0;
    setPoint = SetPoint.read(settings, setPointKey, factorKey);
    gain = settings.number("gain", 0, 1000);
    proportionalGain = settings.number("proportional-gain", 0, 1000);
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

  /** ALINEA's term K_I·[ρ̂ − ρ(k)]: the veh/h by which a meter changes its rate in one step. */
  public static double correction(double gain, double setPoint, double density) {
    return gain * (setPoint - density);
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
    double density = readings.density(meter.segment());
    double target = setPoint(meter, readings);
    double rise = density - readings.previousDensity(meter.segment());
    // A rate far above the ramp's flow would take many steps to bite.
    double start =
        density > target
            ? Math.min(applied * capacity, readings.entryFlow(meter.entry()) + headroom)
            : applied * capacity;
    double forMainline = start + correction(gain, target, density) - proportionalGain * rise;

    double arrivals = readings.arrivals(meter.entry());
    double burst = queueReserve * Math.sqrt(Math.max(0, arrivals) * stepH);
    double longestQueue = Math.max(0, queueShare * meter.ramp().storage() - burst);
    double forQueue = arrivals + (readings.queue(meter.entry()) - longestQueue) / stepH;
    return Math.max(Math.min(planned * capacity, forMainline), forQueue) / capacity;
  }

  /** The veh/km/lane that a meter steers its segment to. */
  double setPoint(Actuator.Meter meter, TrafficReadings readings) {
    return setPoint.at(readings, meter.segment());
  }
}
