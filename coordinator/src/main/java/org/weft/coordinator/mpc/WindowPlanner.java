package org.weft.coordinator.mpc;

import java.util.Arrays;
import java.util.List;
import org.weft.coordinator.classic.TrafficReadings;
import org.weft.coordinator.mpc.WindowChoice.Kind;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.SignHolds;
import org.weft.model.control.Situation;
import org.weft.model.input.TimeOfDay;
import org.weft.model.output.Decimals;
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

  /** What to follow now. */
  WindowChoice decide(PlanStart start, int timeS) {
    if (!settings.localFeedback()) {
      replanIfDue(start, timeS);
      return choice(Kind.PLAN, start, "it follows " + planName());
    }
    double error = estimator.recentError();
    if (Double.isNaN(error)) {
      // A model has to earn its use.
      return choice(Kind.FEEDBACK, start, "its model is still untested");
    }
    if (error > settings.largestError()) {
      String allowed = " (" + Decimals.percent(settings.largestError()) + " is allowed)";
      return choice(Kind.FEEDBACK, start, "its model errs by " + Decimals.percent(error) + allowed);
    }
    List<Parameters> ensemble = estimator.ensemble();
    if (check.staysFree(start, ensemble)) {
      String ahead = Decimals.duration(settings.moveEnds()[0] * timing.stepS());
      return choice(Kind.NO_CONTROL, start, "it predicts no congestion within " + ahead);
    }
    replanIfDue(start, timeS);
    double gain = check.assuredGain(start, plan, stepsDone(timeS), ensemble);
    if (gain > settings.leastGain()) {
      String gains = " is predicted to gain " + Decimals.percent(gain) + " over feedback";
      return choice(Kind.PLAN, start, planName() + gains);
    }
    String needed = Decimals.percent(settings.leastGain());
    return choice(Kind.FEEDBACK, start, "no plan gains over " + needed + " now");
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

  private WindowChoice choice(Kind kind, PlanStart start, String reason) {
    double[] followed = kind == Kind.PLAN ? plan : plans.open();
    return new WindowChoice(kind, plans.move(followed, 0, start.moves()), reason);
  }

  private String planName() {
    return "its plan of " + TimeOfDay.format(plannedAtS % 86_400);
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
