package org.weft.coordinator.mpc;

import java.util.Arrays;
import java.util.List;
import org.weft.model.control.SignHolds;
import org.weft.model.objective.Objective;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.Batch;
import org.weft.model.traffic.Boundary;

/** J_MPC (Eq. 36) in one window, with Eq. 44 as a penalty. Immutable, so threads share it. */
final class PlanCost {
  /** For each storage's worth of excess queue: far more than any plan can gain. */
  private static final double OVERFLOW_PENALTY = 10;

  /**
   * By candidate.
   *
   * @param total J_MPC
   * @param risk the part of it that is risk
   */
  record Costs(double[] total, double[] risk) {}

  private final Window window;
  private final MpcSettings settings;
  private final Plans plans;
  private final Actuation actuation;
  private final Objective objective;
  private final PredictedRisk risk;
  private final Actuator.Meter[] meters;
  private final int stepS;

  /** γ of Eq. 37, by sample. */
  private final double[] discount;

  PlanCost(Window window, MpcSettings settings, Plans plans) {
    this.window = window;
    this.settings = settings;
    this.plans = plans;
    Scenario section = window.section();
    actuation = new Actuation(section, settings);
    objective = Objective.of(section);
    risk = new PredictedRisk(section);
    meters =
        section.corridor().actuators().stream()
            .filter(Actuator.Meter.class::isInstance)
            .toArray(Actuator.Meter[]::new);
    stepS = section.timing().stepS();
    double[] weights = new double[settings.samples()];
    Arrays.setAll(weights, i -> Math.exp(-i * section.timing().sampleS() / settings.discountS()));
    double total = Arrays.stream(weights).sum();
    discount = Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /**
   * The cost of each plan of one batch.
   *
   * @param stepsDone the steps of the plans that have already passed
   */
  Costs of(PlanStart start, int stepsDone, Batch batch, List<double[]> candidates) {
    int count = candidates.size();
    Costs costs = new Costs(new double[count], new double[count]);
    double[] charges = new double[count];
    double[][] moves = new double[count][];
    Arrays.fill(moves, start.moves());
    double[][] applied = new double[count][];
    Arrays.fill(applied, start.applied());
    SignHolds[] holds = new SignHolds[count];
    Arrays.setAll(holds, i -> new SignHolds(start.holds()));
    PredictedReadings[] readings = new PredictedReadings[count];
    Arrays.setAll(readings, i -> new PredictedReadings(window, start.readings()));
    batch.reset(start.state());

    for (int step = 0; step < settings.steps(); step++) {
      int m = settings.moveAt(stepsDone + step);
      int timeS = start.timeS() + step * stepS;
      int firstSample = step * settings.samplesPerStep();
      Boundary demand = start.demand().get(firstSample);
      for (int i = 0; i < count; i++) {
        if (step == 0 || stepsDone + step == settings.moveStart(m)) {
          double[] move = plans.move(candidates.get(i), m, start.moves());
          costs.total()[i] += objective.roughness(move, move, moves[i]);
          charges[i] = objective.ofVehicles(plans.charge(move));
          moves[i] = move;
        }
        double[] previous = applied[i];
        applied[i] =
            actuation.next(moves[i], readings[i], previous, holds[i].heldAt(timeS), demand);
        holds[i].record(timeS, previous, applied[i]);
        batch.setCommands(i, applied[i]);
      }
      for (int sample = firstSample; sample < firstSample + settings.samplesPerStep(); sample++) {
        batch.advance(start.demand().get(sample));
        for (int i = 0; i < count; i++) {
          double riskCost = objective.ofRisk(risk.of(batch, i));
          costs.total()[i] += discount[sample] * (trafficCost(batch, i) + riskCost + charges[i]);
          costs.risk()[i] += discount[sample] * riskCost;
        }
      }
      for (int i = 0; i < count; i++) {
        readings[i].update(batch, i, demand, stepS / 3600.0);
      }
    }
    return costs;
  }

  private double trafficCost(Batch batch, int i) {
    double cost =
        objective.cost(
            batch.vehicles(i),
            0,
            cell -> batch.density(i, cell),
            cell -> batch.flow(i, cell),
            entry -> batch.queue(i, entry));
    for (Actuator.Meter meter : meters) {
      double excess = batch.queue(i, meter.entry()) / meter.ramp().storage() - settings.queueFill();
      cost += excess > 0 ? OVERFLOW_PENALTY * excess : 0;
    }
    return cost;
  }
}
