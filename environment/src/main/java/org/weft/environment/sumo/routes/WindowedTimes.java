package org.weft.environment.sumo.routes;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.network.XmlElement;

/**
 * Rewrites the times in one file so that a run sees the traffic that the whole simulation has in
 * the run's window. SUMO is given the window as its begin and end, and would otherwise take every
 * missing time from those.
 */
final class WindowedTimes {
  private static final Set<String> FLOWS = Set.of("flow", "personFlow", "containerFlow");

  private final RunWindow window;
  private final TimeSurvey survey;
  private final DepartureOrder order;

  /** The calibrator or interval that reads the whole file, if one does. */
  private final Optional<XmlElement> reader;

  private @Nullable XmlElement latestInterval;

  WindowedTimes(RunWindow window, String file, TimeSurvey survey) {
    this.window = window;
    this.survey = survey;
    reader = survey.readerOf(file);
    order = new DepartureOrder(window.sortedFiles().contains(file));
  }

  /** Whether an element's meaning can depend on when the simulation begins or ends. */
  static boolean concerns(XmlElement element) {
    return FLOWS.contains(element.name())
        || element.textOrEmpty(timeAttribute(element)).equals("begin");
  }

  /** Takes the file's next element, and returns the attributes with which it is to run. */
  Map<String, String> adjust(XmlElement element) {
    if (element.name().equals("interval")) {
      latestInterval = element;
    }
    Map<String, String> attributes = new LinkedHashMap<>(element.attributes());
    if (isCalibrators(element)) {
      startCalibratorWithRun(element, attributes);
    } else if (FLOWS.contains(element.name())) {
      adjustFlow(element, attributes);
    } else if (concerns(element)) {
      attributes.put(timeAttribute(element), text(window.configured().beginS()));
    } else if (StartEdges.isVehicle(element) && element.has("depart")) {
      order.isOutOfOrder(element, Departures.ofVehicle(element, window.configured()).beginS());
    }
    return attributes;
  }

  private static String timeAttribute(XmlElement element) {
    return element.name().equals("tlLogic") ? "offset" : "depart";
  }

  private boolean isCalibrators(XmlElement element) {
    String owner = reader.map(XmlElement::name).orElse(element.parent());
    return element.name().equals("flow")
        && (owner.equals("calibrator") || element.parent().equals("calibrator"));
  }

  /** A calibrator would make up for all the vehicles that it missed before the run. */
  private void startCalibratorWithRun(XmlElement flow, Map<String, String> attributes) {
    double beginS = flow.timeS("begin");
    double endS = survey.calibratorEndS(flow);
    if (Math.max(beginS, window.configured().beginS()) < window.startS()
        && window.startS() < endS) {
      attributes.put("begin", text(window.startS()));
      if (flow.has("number") && Double.isFinite(endS)) {
        Departures whole = new Departures(beginS, endS, flow.number("number"));
        attributes.put("number", Long.toString(Math.round(whole.vehiclesFrom(window.startS()))));
      }
    }
  }

  private void adjustFlow(XmlElement flow, Map<String, String> attributes) {
    String written = flow.textOrEmpty("begin");
    if (!(Departures.isTime(written) || written.matches("|begin"))) {
      return;
    }
    XmlElement interval =
        flow.parent().equals("interval") && latestInterval != null
            ? latestInterval
            : reader.orElse(flow);
    Departures departures = Departures.ofFlow(flow, interval, window.configured());
    // SUMO refuses an end beside both a number and a rate.
    boolean endsByItself = flow.has("number") && Departures.perSecond(flow) > 0;
    attributes.put("begin", text(departures.beginS()));
    if (!flow.has("end") && !endsByItself) {
      attributes.put("end", text(Math.max(departures.beginS(), departures.endS())));
    }
    boolean isIgnored = flow.name().equals("flow") && order.isOutOfOrder(flow, departures.beginS());
    boolean beginsEarlier = departures.beginS() < window.startS();
    if (isIgnored && beginsEarlier) {
      // SUMO would let it run if the vehicle that came before it departs before the run.
      setNumber(attributes, 0, departures.beginS());
    } else if (endsByItself && departures.beginS() > window.endS()) {
      // SUMO would end it with the run, and then refuse it for ending before it begins.
      setNumber(attributes, 0, departures.beginS());
    } else if (beginsEarlier && (window.isScaled() || (endsByItself && isRandom(flow)))) {
      keepRemainder(flow, departures, attributes);
    }
  }

  /**
   * SUMO skips the departures before its begin without their scale, which ends a thinned flow
   * early. It skips none of a flow that has a probability, and so would send its whole number.
   */
  private void keepRemainder(
      XmlElement flow, Departures departures, Map<String, String> attributes) {
    long remainder = Math.round(departures.vehiclesFrom(window.startS()));
    if (departures.endS() <= window.startS()) {
      setNumber(attributes, 0, departures.beginS());
      return;
    }
    attributes.put("begin", text(window.startS()));
    if (isRandom(flow)) {
      attributes.computeIfPresent("number", (name, whole) -> Long.toString(remainder));
    } else {
      setNumber(attributes, remainder, departures.endS());
    }
  }

  private static boolean isRandom(XmlElement flow) {
    return flow.has("probability") || flow.textOrEmpty("period").strip().startsWith("exp");
  }

  private static void setNumber(Map<String, String> attributes, long number, double endS) {
    Departures.HOURLY_RATES.forEach(attributes::remove);
    attributes.remove("period");
    attributes.remove("probability");
    attributes.put("number", Long.toString(number));
    attributes.put("end", text(endS));
  }

  /** SUMO counts time in milliseconds. */
  private static String text(double value) {
    return BigDecimal.valueOf(value)
        .setScale(3, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
