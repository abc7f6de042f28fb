package org.weft.environment.control;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.weft.agents.FailSafe;
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** Which actuators are without readings or without contact, and must therefore fail safe. */
final class Outages {
  private final Corridor corridor;
  private final FailSafe failSafe;
  private int[] silentS;
  private int[] unheardS;

  Outages(Scenario scenario, Limits limits) {
    corridor = scenario.corridor();
    failSafe = new FailSafe(scenario, limits);
    silentS = new int[corridor.segments().size()];
    unheardS = new int[limits.size()];
  }

  /**
   * Takes the state before a step.
   *
   * @param bySegmentS the time since each segment's last usable reading
   * @param byActuatorS the time since each actuator's box last heard from anybody
   */
  void update(int[] bySegmentS, int[] byActuatorS) {
    silentS = bySegmentS;
    unheardS = byActuatorS;
  }

  /** Whether the last sample of an actuator's bottleneck was unusable. */
  boolean lacksReadings(int actuator) {
    return silenceAt(actuator) > 0;
  }

  boolean isCutOff(int actuator) {
    return unheardS[actuator] > 0;
  }

  boolean failsSafe(int actuator, double applied) {
    return failSafe.isDue(actuator, Math.max(silenceAt(actuator), unheardS[actuator]), applied);
  }

  double safeCommand(int actuator, double applied) {
    return failSafe.command(actuator, applied);
  }

  /**
   * An alarm for each bottleneck that fails safe for lack of readings, and each agent for lack of
   * contact.
   */
  List<Alarm> alarms(double[] applied) {
    Set<Alarm> alarms = new LinkedHashSet<>();
    for (int a = 0; a < applied.length; a++) {
      Actuator actuator = corridor.actuators().get(a);
      if (failSafe.isDue(a, silenceAt(a), applied[a])) {
        String bottleneck = corridor.segment(actuator.bottleneck()).id();
        alarms.add(new Alarm(Alarm.Kind.NO_READINGS, bottleneck, "has no usable reading"));
      }
      if (failSafe.isDue(a, unheardS[a], applied[a])) {
        alarms.add(new Alarm(Alarm.Kind.NO_CONTACT, actuator.id(), "hears from nobody"));
      }
    }
    return List.copyOf(alarms);
  }

  private int silenceAt(int actuator) {
    return silentS[corridor.actuators().get(actuator).bottleneck()];
  }
}
