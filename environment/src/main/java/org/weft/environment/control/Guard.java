package org.weft.environment.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.agents.Baselines;
import org.weft.agents.Decision;
import org.weft.environment.control.CommandLog.Change;
import org.weft.environment.control.CommandLog.Source;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.SignHolds;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/** Sits at the actuators, so that no message can put an illegal command on the road. */
final class Guard {
  private final Corridor corridor;
  private final Limits limits;
  private final Timing timing;
  private final SignHolds holds;
  private final MeterRules meters;
  private final Outages outages;
  private final int graceSteps;
  private double[] applied;
  private Baselines baselines;

  /** A guard with everything open, and no baseline yet. */
  Guard(Scenario scenario) {
    corridor = scenario.corridor();
    limits = Limits.of(scenario);
    timing = scenario.timing();
    holds = new SignHolds(limits);
    meters = new MeterRules(scenario, limits);
    outages = new Outages(scenario, limits);
    graceSteps = scenario.settings().integer("guard.baseline-grace", 0, 1000);
    applied = limits.open();

    baselines = new Baselines(-1, new double[0], 0);
  }

  /** The commands now on the road. */
  double[] applied() {
    return applied.clone();
  }

  /** Takes the coordinator's broadcast. */
  void accept(Baselines broadcast) {
    baselines = broadcast;
  }

  /** Takes the checked samples of the step that has just ended. */
  void count(List<Measurement> samples) {
    meters.count(samples);
  }

  /** Takes the times without readings and contact before a step, and returns their alarms. */
  List<Alarm> noteOutages(int[] silentS, int[] unheardS) {
    outages.update(silentS, unheardS);
    return outages.alarms(applied);
  }

  /** The last broadcast. */
  Baselines broadcast() {
    return baselines;
  }

  /** The step of the last broadcast, or -1. */
  int baselineStep() {
    return baselines.step();
  }

  /** Whether the coordinator should be asked. */
  boolean baselineDue(int step) {
    return step - baselines.step() >= baselines.periodSteps();
  }

  /** Whether a fresh, usable baseline holds for an actuator. */
  boolean hasBaseline(int actuator, int step) {
    return baselines.step() >= 0
        && step - baselines.step() - graceSteps < baselines.periodSteps()
        && isWithinBounds(actuator, baselines.commands()[actuator]);
  }

  /** The baseline, or without one local ALINEA for a meter and the road's limit for a sign. */
  double baselineOrFallback(int actuator, int step, Measurement recent) {
    if (hasBaseline(actuator, step)) {
      return baselines.commands()[actuator];
    }
    return corridor.actuators().get(actuator) instanceof Actuator.Meter meter
        ? limits.clip(actuator, meters.alinea(meter, applied[actuator], recent))
        : limits.max(actuator);
  }

  /**
   * Decides what reaches the road.
   *
   * @param decisions the agents' decisions that arrived in time, by actuator
   * @param recent the checked readings of the last step
   * @param stuck the actuators that cannot move
   */
  List<CommandLog> apply(
      int step, Map<Integer, Decision> decisions, Measurement recent, boolean[] stuck) {
    List<CommandLog> asked = new ArrayList<>();
    double[] wanted = new double[applied.length];
    boolean[] fixed = holds.heldAt(timing.timeOf(step));
    for (int a = 0; a < wanted.length; a++) {
      asked.add(choose(a, step, decisions.get(a), recent));
      wanted[a] = asked.get(a).applied();
      fixed[a] |= stuck[a];
    }
    double[] previous = applied;
    applied = legalise(wanted, previous, fixed);
    holds.record(timing.timeOf(step), previous, applied);

    List<CommandLog> log = new ArrayList<>();
    for (int a = 0; a < wanted.length; a++) {
      Change change = asked.get(a).change();
      if (stuck[a] && differ(applied[a], wanted[a])) {
        change = change == Change.INVALID ? change : Change.STUCK;
      } else if (change == Change.NONE) {
        change = whyChanged(a, wanted[a], previous[a], fixed[a]);
      }
      log.add(asked.get(a).became(applied[a], change));
    }
    return log;
  }

  /**
   * An actuator that is cut off or fails safe does not give way. It moves first, and others adapt.
   */
  private double[] legalise(double[] wanted, double[] previous, boolean[] fixed) {
    int[] first =
        IntStream.range(0, wanted.length)
            .filter(a -> outages.isCutOff(a) || outages.failsSafe(a, previous[a]))
            .toArray();
    double[] from = previous.clone();
    boolean[] settled = fixed.clone();
    if (first.length > 0) {
      double[] alone = limits.open();
      Arrays.stream(first).forEach(a -> alone[a] = wanted[a]);
      double[] moved = limits.legalise(alone, previous, fixed);
      for (int a : first) {
        from[a] = moved[a];
        settled[a] = true;
      }
    }
    return limits.legalise(wanted, from, settled);
  }

  private Change whyChanged(int a, double wanted, double previous, boolean held) {
    if (!differ(applied[a], limits.shownNearest(a, wanted))) {
      return differ(applied[a], wanted) ? Change.ROUNDING : Change.NONE;
    }
    if (held) {
      return Change.HOLD;
    }
    return differ(applied[a], limits.reachable(a, wanted, previous))
        ? Change.NEIGHBOUR
        : Change.LIMIT;
  }

  /** Agents and the coordinator clip their commands (Eq. 31), so any other has been corrupted. */
  private boolean isWithinBounds(int actuator, double command) {
    return command >= limits.min(actuator) && command <= limits.max(actuator);
  }

  private static boolean differ(double one, double other) {
    return Math.abs(one - other) > 1e-9;
  }

  /** One actuator's command before the limits. */
  private CommandLog choose(int a, int step, @Nullable Decision decision, Measurement recent) {
    if (outages.failsSafe(a, applied[a])) {
      double safe = outages.safeCommand(a, applied[a]);
      return new CommandLog(safe, 0, safe, safe, Source.FAIL_SAFE, Change.NONE);
    }
    // No baseline reaches a box that is cut off. It keeps its command until it fails safe.
    boolean cutOff = outages.isCutOff(a);
    double baseline = cutOff ? applied[a] : baselineOrFallback(a, step, recent);
    Source source = hasBaseline(a, step) && !cutOff ? Source.BASELINE : Source.FALLBACK;
    double wanted = decision == null ? baseline : decision.command();
    double residual = 0;
    double command = baseline;
    Change change = Change.NONE;
    if (decision != null && isWithinBounds(a, wanted)) {
      boolean keepsBaseline =
          source == Source.BASELINE && decision.residual() == 0 && wanted == baseline;
      source = keepsBaseline ? Source.BASELINE : Source.AGENT;
      baseline = decision.baseline();
      residual = decision.residual();
      command = wanted;
    } else if (decision != null) {

      change = Change.INVALID;
    }
    if (outages.lacksReadings(a) && command < applied[a]) {
      command = applied[a];
      change = change == Change.NONE ? Change.NO_READING : change;
    }
    if (corridor.actuators().get(a) instanceof Actuator.Meter meter) {
      double queue = recent.queue()[meter.entry()];
      double forStorage = Math.max(command, meters.rateForStorage(a, meter, queue));
      double forWait = meters.rateForWait(a, meter, queue, forStorage);
      if (forWait > command && change == Change.NONE) {
        change = forWait > forStorage ? Change.WAIT : Change.QUEUE;
      }
      command = forWait;
    }
    return new CommandLog(baseline, residual, wanted, command, source, change);
  }
}
