package org.weft.coordinator.mpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.slf4j.LoggerFactory;
import org.weft.coordinator.classic.AlineaLaw;
import org.weft.model.control.Controller;
import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;
import org.weft.model.search.Budget;
import org.weft.model.search.GaVns;
import org.weft.model.search.Solution;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.Predictor;
import org.weft.model.traffic.TrafficState;

/**
 * Once a cycle, searches for the plan that minimises Eq. 36, and issues its first move. A weave
 * breaks down within minutes, so between plans ALINEA may hold a meter below the planned rate. A
 * restart loses the warm start and the forecast's correction.
 */
final class Mpc implements Controller {
  private static final int ROUNDS = 4;
  private static final int POPULATION = MpcSettings.BATCH;

  private final MpcSettings settings;
  private final Plans plans;
  private final PlanCost cost;
  private final Predictor predictor;
  private final Forecast forecast;
  private final AlineaLaw alinea;
  private final List<Actuator> actuators;
  private final long stream;
  private final double[] noControl;
  private final int originS;
  private final int cycleS;
  private double[] lastPlan;
  private int nextSolveS;

  Mpc(Scenario scenario, ModelKind model, boolean signsByLane, long seed) {
    settings = MpcSettings.of(scenario);
    plans = new Plans(scenario, settings, signsByLane);
    cost = new PlanCost(scenario, settings, plans);
    Grid grid = Grid.of(scenario, model);
    predictor = new Predictor(scenario, grid, Parameters.of(scenario, grid));
    forecast = new Forecast(scenario, settings.forecastMemoryS(), settings.forecastMargin());
    alinea = AlineaLaw.withSigns(scenario);
    actuators = scenario.corridor().actuators();
    originS = scenario.timing().startS();
    cycleS = scenario.timing().cycleS();
    stream = new SplittableRandom(seed).nextLong();
    noControl = plans.holding(Limits.of(scenario).open());
    lastPlan = noControl;
    LoggerFactory.getLogger(Mpc.class)
        .info(
            Predictor.isVectorised(scenario)
                ? "The MPC predicts on the vector path, " + Predictor.vectorWidth() + " at a time."
                : "The MPC predicts on the scalar path, which is about ten times slower.");
  }

  @Override
  public int periodSteps() {
    return settings.localFeedback() ? 1 : settings.stepsPerCycle();
  }

  @Override
  public double[] decide(Situation situation) {
    situation.recent().forEach(forecast::observe);
    if (situation.timeS() >= nextSolveS) {
      lastPlan = solve(pose(situation), settings.evaluations()).point();
      nextSolveS = situation.timeS() + cycleS - (situation.timeS() - originS) % cycleS;
    }
    double[] move = plans.move(lastPlan, 0);
    return settings.localFeedback() ? alinea.meter(situation, move) : move;
  }

  /**
   * One solve's input.
   *
   * @param outlook the traffic and the forecast
   * @param warmStart what is left of the last plan
   * @param seed the search's seed
   */
  record Problem(PlanCost.Outlook outlook, double[] warmStart, long seed) {}

  Problem pose(Situation situation) {
    List<AlineaLaw.Reading> readings = new ArrayList<>();
    for (Actuator actuator : actuators) {
      if (actuator instanceof Actuator.Meter meter) {
        readings.add(alinea.read(situation, meter));
      }
    }
    return new Problem(
        new PlanCost.Outlook(
            TrafficState.of(situation.latest()),
            situation.applied(),
            readings,
            plans.move(lastPlan, 0),
            forecast.from(situation.timeS(), settings.samples())),
        plans.shifted(lastPlan),
        stream + situation.timeS());
  }

  /** Searches in rounds, each from the best plan so far and its bold variants. */
  Solution solve(Problem problem, int evaluations) {
    int perRound = evaluations / ROUNDS;
    // No control comes first, so that it wins every tie.
    List<double[]> starts = new ArrayList<>(List.of(noControl, problem.warmStart()));
    starts.addAll(plans.boldVariants(problem.warmStart(), 0));
    Solution best = search(problem, starts, perRound, problem.seed());
    // Most of a day needs no control, and one round shows it.
    for (int round = 1; round < ROUNDS && !Arrays.equals(best.point(), noControl); round++) {
      starts = new ArrayList<>(List.of(best.point()));
      starts.addAll(plans.boldVariants(best.point(), 0));
      starts.addAll(plans.boldVariants(best.point(), 1 + round % 2));
      best = search(problem, starts, perRound, problem.seed() + ((long) round << Integer.SIZE));
    }
    return best;
  }

  private Solution search(Problem problem, List<double[]> starts, int evaluations, long seed) {
    return GaVns.minimise(
        plans.after(problem.outlook().applied()),
        candidates -> costs(problem, Arrays.asList(candidates)),
        new Budget(evaluations, MpcSettings.BATCH, POPULATION),
        starts,
        seed);
  }

  double costWithoutControl(Problem problem) {
    return costs(problem, List.of(noControl))[0];
  }

  private double[] costs(Problem problem, List<double[]> candidates) {
    return predictor.costs(candidates, (batch, some) -> cost.of(problem.outlook(), batch, some));
  }
}
