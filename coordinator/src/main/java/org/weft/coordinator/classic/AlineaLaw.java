package org.weft.coordinator.classic;

import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.scenario.Scenario;

/**
 * ALINEA with queue control. It keeps no state: the rate on the road is its integrator, so it
 * cannot wind up.
 */
public final class AlineaLaw {
  private final Corridor corridor;
  private final Limits limits;
  private final double stepH;
  private final double setPoint;
  private final double gain;
  private final double headroom;
  private final double queueShare;
  private final double queueReserve;

  /**
   * What a meter saw during the last step.
   *
   * @param rate its command
   * @param density veh/km/lane in the segment that it feeds
   * @param flow veh/h that it passed
   * @param arrivals veh/h that came to its ramp
   * @param queue the vehicles waiting now
   */
  public record Reading(double rate, double density, double flow, double arrivals, double queue) {}

  /** The law where meters act alone. */
  static AlineaLaw alone(Scenario scenario) {
    return new AlineaLaw(scenario, "set-point");
  }

  /** The law where speed limits act too. */
  public static AlineaLaw withSigns(Scenario scenario) {
    String own = "set-point-with-signs";
    return scenario.settings().block("alinea").has(own)
        ? new AlineaLaw(scenario, own)
        : alone(scenario);
  }

  private AlineaLaw(Scenario scenario, String setPointKey) {
    Settings settings = scenario.settings().block("alinea");
    corridor = scenario.corridor();
    limits = Limits.of(scenario);
    stepH = scenario.timing().stepS() / 3600.0;
    setPoint = settings.number(setPointKey, 1, 200);
    gain = settings.number("gain", 0, 1000);
    headroom = settings.number("headroom", 0, 20_000);
    queueShare = settings.number("queue-share", 0, 1000);
    queueReserve = settings.number("queue-reserve", 0, 10);
  }

  /** Some commands, with each meter's replaced by its {@link #rate}. */
  public double[] meter(Situation situation, double[] planned) {
    double[] commands = planned.clone();
    for (int a = 0; a < commands.length; a++) {
      if (corridor.actuators().get(a) instanceof Actuator.Meter meter) {
        commands[a] = limits.clip(a, rate(meter.ramp(), read(situation, meter), planned[a]));
      }
    }
    return commands;
  }

  /** A meter's view of the samples since the last decision. */
  public Reading read(Situation situation, Actuator.Meter meter) {
    return new Reading(
        situation.applied()[corridor.actuators().indexOf(meter)],
        RecentMeans.density(situation, corridor, meter.segment()),
        RecentMeans.mean(situation, sample -> sample.entryFlow()[meter.entry()]),
        RecentMeans.mean(situation, sample -> sample.arrivals()[meter.entry()]),
        situation.latest().queue()[meter.entry()]);
  }

  /** The next rate, before the limits. It is above the planned one only for the queue's sake. */
  public double rate(OnRamp ramp, Reading reading, double planned) {
    double error = setPoint - reading.density();
    double allowed = ramp.capacityVehH() * reading.rate();
    // A rate far above the ramp's flow would take many steps to bite.
    double start = error < 0 ? Math.min(allowed, reading.flow() + headroom) : allowed;
    double forMainline = Math.min(planned * ramp.capacityVehH(), start + gain * error);

    double burst = queueReserve * Math.sqrt(Math.max(0, reading.arrivals()) * stepH);
    double longestQueue = Math.max(0, queueShare * ramp.storage() - burst);
    double forQueue = reading.arrivals() + (reading.queue() - longestQueue) / stepH;
    return Math.max(forMainline, forQueue) / ramp.capacityVehH();
  }
}
