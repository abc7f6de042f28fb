package org.weft.environment.sumo.routes;

import java.util.List;
import org.weft.environment.sumo.network.XmlElement;

/**
 * Vehicles that depart evenly over a time, or all at once if that time is zero.
 *
 * @param beginS when the first departs
 * @param endS when the departures end
 * @param vehicles how many are expected
 */
public record Departures(double beginS, double endS, double vehicles) {
  /** The attributes that give a flow's rate by the hour. */
  static final List<String> HOURLY_RATES =
      List.of("vehsPerHour", "perHour", "personsPerHour", "containersPerHour");

  /** A vehicle or trip. One without a time, such as "triggered", counts at the beginning. */
  public static Departures ofVehicle(XmlElement vehicle, ConfiguredTimes times) {
    double departS = isTime(vehicle.text("depart")) ? vehicle.timeS("depart") : times.beginS();
    return new Departures(departS, departS, 1);
  }

  /** A flow's expected vehicles. The times that it does not give come from its interval. */
  public static Departures ofFlow(XmlElement flow, XmlElement interval, ConfiguredTimes times) {
    XmlElement begins = flow.has("begin") ? flow : interval;
    XmlElement ends = flow.has("end") ? flow : interval;
    double beginS = isTime(begins.textOrEmpty("begin")) ? begins.timeS("begin") : times.beginS();
    double endS = ends.has("end") ? ends.timeS("end") : times.defaultEndS(beginS);
    double perSecond = perSecond(flow);
    if (!flow.has("number")) {
      return new Departures(beginS, endS, perSecond * (endS - beginS));
    }
    double number = flow.number("number");
    return new Departures(beginS, perSecond > 0 ? beginS + number / perSecond : endS, number);
  }

  /** Whether a departure is a time, and not a word such as "triggered". */
  static boolean isTime(String written) {
    return !written.matches("[A-Za-z]*");
  }

  /** The same times with a multiple of the vehicles. */
  public Departures times(double factor) {
    return new Departures(beginS, endS, factor * vehicles);
  }

  /** The vehicles that are left at a time after the beginning. */
  double vehiclesFrom(double timeS) {
    return timeS >= endS ? 0 : vehicles * (endS - timeS) / (endS - beginS);
  }

  /** The vehicles that depart from one time until before another. */
  double vehiclesBetween(double fromS, double toS) {
    if (endS <= beginS) {
      return beginS >= fromS && beginS < toS ? vehicles : 0;
    }
    return vehicles * Math.max(0, Math.min(toS, endS) - Math.max(fromS, beginS)) / (endS - beginS);
  }

  /** A flow's rate; 0 if it gives only a number of vehicles. */
  public static double perSecond(XmlElement flow) {
    String period = flow.textOrEmpty("period").strip();
    if (period.matches("exp\\(\\s*(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?\\s*\\)")) {
      return Double.parseDouble(period.substring("exp(".length(), period.length() - 1));
    }
    if (!period.isEmpty()) {
      if (flow.timeS("period") <= 0) {
        throw flow.error("needs a period above zero.");
      }
      return 1 / flow.timeS("period");
    }
    double perHour =
        HOURLY_RATES.stream().filter(flow::has).mapToDouble(flow::number).findFirst().orElse(0);
    return flow.number("probability", perHour / 3600);
  }
}
