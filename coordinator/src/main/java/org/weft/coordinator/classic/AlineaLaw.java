package org.weft.coordinator.classic;

import org.weft.model.control.Limits;
import org.weft.model.input.Settings;
import org.weft.model.output.Decimals;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * PI-ALINEA, which is the {@link DensityLaw} at a meter, with queue control. Immutable: the rate on
 * the road is its integrator, so it cannot wind up.
 */
public final class AlineaLaw implements LawController.Law {
  private final Corridor corridor;
  private final Limits limits;
  private final double stepH;
  private final DensityLaw law;
  private final double headroom;
  private final double queueShare;
  private final double queueReserve;

  private AlineaLaw(Scenario scenario, String setPointKey, String factorKey) {
    Settings settings = scenario.settings().block("alinea");
    corridor = scenario.corridor();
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

  @Override
  public double command(int actuator, TrafficReadings readings, double[] applied) {
    return corridor.actuators().get(actuator) instanceof Actuator.Meter meter
        ? limits.clip(actuator, rate(meter, readings, applied[actuator], 1))
        : limits.max(actuator);
  }

  @Override
  public String reason(int actuator, TrafficReadings readings, double[] applied) {
    return reason(actuator, readings, applied[actuator], 1, "");
  }

  /**
   * Which of the queue, the planned rate and the density decides a meter's {@link #rate}, in words.
   *
   * @param ofPlan the reason for the planned rate
   */
  public String reason(
      int actuator, TrafficReadings readings, double applied, double planned, String ofPlan) {
    if (!(corridor.actuators().get(actuator) instanceof Actuator.Meter meter)) {
      return "it drives only meters";
    }
    double capacity = meter.ramp().capacityVehH();
    double forMainline = flowForMainline(meter, readings, applied) / capacity;
    double wanted = limits.clip(actuator, Math.min(planned, forMainline));
    if (limits.clip(actuator, flowForQueue(meter, readings) / capacity) > wanted) {
      return "the ramp's queue of "
          + Decimals.none(readings.queue(meter.entry()))
          + " vehicles, with "
          + Decimals.none(readings.arrivals(meter.entry()))
          + " veh/h arriving, must not pass "
          + Decimals.none(longestQueue(meter, readings));
    }
    return planned < Math.min(1, forMainline)
        ? ofPlan
        : law.reason(corridor, readings, meter.segment());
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
    double wanted = Math.min(planned * capacity, flowForMainline(meter, readings, applied));
    return Math.max(wanted, flowForQueue(meter, readings)) / capacity;
  }

  /** The veh/km/lane that a meter steers its segment to. */
  double setPoint(Actuator.Meter meter, TrafficReadings readings) {
    return law.setPoint(readings, meter.segment());
  }

  private double flowForMainline(Actuator.Meter meter, TrafficReadings readings, double applied) {
    double capacity = meter.ramp().capacityVehH();
    // A rate far above the ramp's flow would take many steps to bite.
    double start =
        readings.density(meter.segment()) > setPoint(meter, readings)
            ? Math.min(applied * capacity, readings.entryFlow(meter.entry()) + headroom)
            : applied * capacity;
    return law.next(start, readings, meter.segment());
  }

  private double flowForQueue(Actuator.Meter meter, TrafficReadings readings) {
    double excess = readings.queue(meter.entry()) - longestQueue(meter, readings);
    return readings.arrivals(meter.entry()) + excess / stepH;
  }

  private double longestQueue(Actuator.Meter meter, TrafficReadings readings) {
    double burst = queueReserve * Math.sqrt(Math.max(0, readings.arrivals(meter.entry())) * stepH);
    return Math.max(0, queueShare * meter.ramp().storage() - burst);
  }
}
