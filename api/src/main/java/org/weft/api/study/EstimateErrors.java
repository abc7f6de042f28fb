package org.weft.api.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.weft.environment.episode.StepLog;
import org.weft.model.control.Measurement;
import org.weft.model.loop.Sensors;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * How far the controllers' readings of a run were from its true traffic, over each control step.
 */
final class EstimateErrors {
  /** A lane is jammed below this share of its limit. */
  private static final double JAMMED = 0.5;

  /** Veh/km. A lane that is all but empty has no speed to speak of. */
  private static final double LIGHTEST_DENSITY = 3;

  /** A ramp with fewer vehicles has no queue to speak of. */
  private static final double SHORTEST_QUEUE = 5;

  private final Corridor corridor;
  private final Map<String, Sums> sums = new TreeMap<>();

  private static final class Sums {
    int readings;
    double truth;
    double error;
    double absoluteError;
  }

  private EstimateErrors(Corridor corridor) {
    this.corridor = corridor;
  }

  /** Adds {@code estimate} to a run's summary, if its controllers read loops. */
  static void addTo(ObjectNode summary, Scenario scenario, List<StepLog> steps) {
    if (Sensors.of(scenario) != Sensors.LOOPS) {
      return;
    }
    EstimateErrors errors = new EstimateErrors(scenario.corridor());
    for (int step = 1; step < steps.size(); step++) {
      errors.compare(steps.get(step).grounds().readings(), steps.get(step - 1));
    }
    ObjectNode all = summary.putObject("estimate");
    errors.sums.forEach(
        (name, sum) ->
            all.putObject(name)
                .put("readings", sum.readings)
                .put("true_mean", sum.truth / sum.readings)
                .put("bias", sum.error / sum.readings)
                .put("mean_absolute_error", sum.absoluteError / sum.readings));
  }

  private void compare(Measurement read, StepLog truth) {
    for (int m = 0; m < corridor.segments().size(); m++) {
      for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
        if (truth.density()[c] >= LIGHTEST_DENSITY) {
          String state =
              truth.speed()[c] < JAMMED * corridor.segment(m).speedLimitKmh()
                  ? "jammed"
                  : "flowing";
          add(state + "_density", read.density()[c], truth.density()[c]);
          add(state + "_speed", read.speed()[c], truth.speed()[c]);
          add(state + "_flow", read.flow()[c], truth.flow()[c]);
        }
      }
    }
    for (int entry = 1; entry < corridor.entryCount(); entry++) {
      if (Math.max(truth.queue()[entry], read.queue()[entry]) >= SHORTEST_QUEUE) {
        add("ramp_queue", read.queue()[entry], truth.queue()[entry]);
      }
    }
  }

  private void add(String name, double read, double truth) {
    Sums sum = sums.computeIfAbsent(name, unused -> new Sums());
    sum.readings++;
    sum.truth += truth;
    sum.error += read - truth;
    sum.absoluteError += Math.abs(read - truth);
  }
}
