package org.weft.coordinator.mpc;

import java.util.List;
import org.weft.coordinator.classic.AlineaLaw;
import org.weft.model.control.Limits;
import org.weft.model.guard.QueueRule;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.Batch;
import org.weft.model.traffic.Boundary;

/**
 * Predicts what a plan's move becomes on the road. ALINEA may hold a meter lower, the guard opens
 * it as its ramp fills, and every command moves by a bounded step. Immutable.
 */
final class Actuation {
  private final MpcSettings settings;
  private final Corridor corridor;
  private final Limits limits;
  private final AlineaLaw alinea;
  private final QueueRule queueRule;
  private final double stepH;

  Actuation(Scenario scenario, MpcSettings settings) {
    this.settings = settings;
    corridor = scenario.corridor();
    limits = Limits.of(scenario);
    alinea = AlineaLaw.withSigns(scenario);
    queueRule = new QueueRule(scenario);
    stepH = scenario.timing().stepS() / 3600.0;
  }

  /** One candidate's actuators during one prediction. */
  final class Devices {
    private final Batch batch;
    private final int candidate;
    private final double[] shown;

    /** By meter, what it saw during the last step. */
    private final AlineaLaw.Reading[] readings;

    Devices(Batch batch, int candidate, PlanCost.Outlook outlook) {
      this.batch = batch;
      this.candidate = candidate;
      shown = outlook.applied().clone();
      readings = outlook.readings().toArray(AlineaLaw.Reading[]::new);
    }

    /** Sets the commands of the coming step. */
    void aimAt(double[] move, Boundary demand) {
      List<Actuator> actuators = corridor.actuators();
      int nextMeter = 0;
      for (int a = 0; a < shown.length; a++) {
        double wanted = move[a];
        double step = limits.step(a);
        if (actuators.get(a) instanceof Actuator.Meter meter) {
          wanted = limits.clip(a, rate(meter, readings[nextMeter++], wanted, step, demand));
        }
        shown[a] = Math.max(shown[a] - step, Math.min(shown[a] + step, wanted));
      }
      batch.setCommands(candidate, shown);
    }

    /** Lets the meters see the step that has just run. */
    void observe(Boundary demand) {
      List<Actuator> actuators = corridor.actuators();
      int nextMeter = 0;
      for (int a = 0; a < shown.length; a++) {
        if (actuators.get(a) instanceof Actuator.Meter meter) {
          double arrivals = demand.arrivals()[meter.entry()];
          double queue = batch.queue(candidate, meter.entry());
          double passed = arrivals - (queue - readings[nextMeter].queue()) / stepH;
          readings[nextMeter++] =
              new AlineaLaw.Reading(shown[a], density(meter.segment()), passed, arrivals, queue);
        }
      }
    }

    private double rate(
        Actuator.Meter meter,
        AlineaLaw.Reading reading,
        double planned,
        double step,
        Boundary demand) {
      double own = settings.localFeedback() ? alinea.rate(meter.ramp(), reading, planned) : planned;
      double arrivals = demand.arrivals()[meter.entry()];
      return Math.max(own, queueRule.lowestSafeRate(meter.ramp(), step, arrivals, reading.queue()));
    }

    private double density(int segment) {
      int lanes = corridor.segment(segment).lanes();
      double sum = 0;
      for (int lane = 0; lane < lanes; lane++) {
        sum += batch.density(candidate, corridor.cell(segment, lane));
      }
      return sum / lanes;
    }
  }
}
