package org.weft.coordinator.mpc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.weft.coordinator.classic.TrafficReadings;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.SignHolds;
import org.weft.model.control.Situation;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.model.search.Solution;
import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.Predictor;
import org.weft.model.traffic.TrafficState;

/** The MPC of one window: its forecast, its model and its plan. */
final class WindowPlanner {
  private final Window window;
  private final MpcSettings settings;
  private final Timing timing;
  private final Plans plans;
  private final PlanCost cost;
  private final Predictor predictor;
  private final Forecast forecast;
  private final ModelEstimator estimator;
  private final DepartureCheck check;
  private final SignHolds holds;
  private final long seed;
  private double[] lastApplied;
  private double[] plan;
  private int plannedAtS;
  private int nextSolveS;

  WindowPlanner(Scenario scenario, Window window, ModelKind kind, MpcSettings settings, long seed) {
    this.window = window;
    this.settings = settings;
    this.seed = seed;
    Scenario section = window.section();
    timing = section.timing();
    plans = new Plans(window, settings);
    cost = new PlanCost(window, settings, plans);
    forecast = new Forecast(section, settings.forecastMemoryS(), settings.forecastMargin());
    // A calibration holds only for the fleet that it was fitted with (Eqs. 15 and 61).
    boolean isGeneral = Parameters.areGeneral(scenario, kind);
    Grid grid = isGeneral ? Grid.ofTypicalFleet(section, kind) : Grid.of(section, kind);
    Parameters prior = Parameters.of(scenario, grid);
    predictor = new Predictor(section, grid, prior);
    estimator = new ModelEstimator(window, settings, prior, predictor.newBatch());
    check = new DepartureCheck(window, settings, plans, cost, predictor.newBatch());
    plan = plans.open();
    Limits limits = Limits.of(section);
    holds = new SignHolds(limits);
    lastApplied = limits.open();
  }

  Window window() {
    return window;
  }

  ModelEstimator estimator() {
    return estimator;
  }

  /** Takes in the samples since the last decision, and returns what predictions start from. */
  PlanStart observe(Situation situation, TrafficReadings readings, double[] movesOnRoad) {
    double[] applied = window.commands(situation.applied());
    // The latest time at which they can have changed.
    holds.record(situation.timeS() - timing.stepS(), lastApplied, applied);
    lastApplied = applied;
    for (Measurement onRoad : situation.recent()) {
      Measurement sample = window.sample(onRoad);
      forecast.observe(sample);
      Boundary measured =
          new Boundary(sample.arrivals(), forecast.exitShares(sample), window.densityAhead(onRoad));
      estimator.observe(
          new ModelEstimator.Observation(sample, applied, measured),
          (sample.timeS() - timing.startS()) % timing.stepS() == 0);
    }
    return new PlanStart(
        situation.timeS(),
        TrafficState.of(window.sample(situation.latest())),
        applied,
        holds,
        readings,
        window.commands(movesOnRoad),
        forecast.from(
            situation.timeS(), settings.samples(), window.densityAhead(situation.latest())));
  }

  /** The move to follow now, by the section's actuator, or none if the road needs no control. */
  Optional<double[]> decide(PlanStart start, int timeS) {
    if (!settings.localFeedback()) {
      replanIfDue(start, timeS);
      return Optional.of(plans.move(plan, 0, start.moves()));
    }
    double[] chosen = plans.open();
    // The error is NaN until a prediction has been scored, so a model has to earn its use.
    if (estimator.recentError() <= settings.largestError()) {
      List<Parameters> ensemble = estimator.ensemble();
      if (check.staysFree(start, ensemble)) {
        return Optional.empty();
      }
      replanIfDue(start, timeS);
      if (check.assuredGain(start, plan, stepsDone(timeS), ensemble) > settings.leastGain()) {
        chosen = plan;
      }
    }
    return Optional.of(plans.move(chosen, 0, start.moves()));
  }

  Solution solve(PlanStart start, int timeS, int evaluations) {
    predictor.setParameters(estimator.parameters());
    return PlanSearch.minimise(
        plans,
        start,
        candidates -> costs(start, Arrays.asList(candidates)),
        plans.shifted(plan, stepsDone(timeS)),
        evaluations,
        seed + timeS);
  }

  double costOfOpenPlan(PlanStart start) {
    return costs(start, List.of(plans.open()))[0];
  }

  private void replanIfDue(PlanStart start, int timeS) {
    if (timeS >= nextSolveS) {
      plan = solve(start, timeS, settings.evaluations()).point();
      plannedAtS = timeS;
      nextSolveS = timeS + timing.cycleS() - (timeS - timing.startS()) % timing.cycleS();
    }
  }

  private int stepsDone(int timeS) {
    return (timeS - plannedAtS) / timing.stepS();
  }

  private double[] costs(PlanStart start, List<double[]> candidates) {
    return predictor.costs(candidates, (batch, some) -> cost.of(start, 0, batch, some).total());
  }
}
