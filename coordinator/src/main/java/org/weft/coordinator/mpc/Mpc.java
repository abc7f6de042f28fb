package org.weft.coordinator.mpc;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.slf4j.LoggerFactory;
import org.weft.coordinator.classic.DetectorReader;
import org.weft.coordinator.classic.TrafficReadings;
import org.weft.model.control.Controller;
import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Predictor;

/**
 * The model predictive controller. It plans each bottleneck in a window of its own, upstream first,
 * and follows the feedback law wherever no plan is clearly better. A restart loses the plans, the
 * model's estimates and the forecast's correction.
 */
public final class Mpc implements Controller {
  private final MpcSettings settings;
  private final Limits limits;
  private final DetectorReader detectors;
  private final PlanRule rule;
  private final List<WindowPlanner> planners = new ArrayList<>();

  /** By actuator, the move that it follows. */
  private final double[] moves;

  private final String[] reasons;

  /**
   * The outcome of a search, summed over the windows.
   *
   * @param openCost J_MPC of the plan that restricts nothing
   * @param bestCost J_MPC of the best plan found
   */
  public record SearchResult(double openCost, double bestCost) {}

  /** An MPC with a model, and with a limit for each lane or for each gantry. */
  public Mpc(Scenario scenario, ModelKind model, boolean signsByLane, long seed) {
    scenario.requireCurrentDemand();
    settings = MpcSettings.of(scenario, model, signsByLane);
    limits = Limits.of(scenario);
    detectors = new DetectorReader(scenario);
    rule = new PlanRule(scenario, settings);
    SplittableRandom seeds = new SplittableRandom(seed);
    for (Window window : Window.all(scenario, settings)) {
      planners.add(new WindowPlanner(scenario, window, model, settings, seeds.nextLong()));
    }
    moves = limits.open();
    reasons = new String[moves.length];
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
    TrafficReadings readings = detectors.read(situation);
    WindowChoice[] choices = new WindowChoice[moves.length];
    for (WindowPlanner planner : planners) {
      PlanStart start = planner.observe(situation, readings, moves);
      WindowChoice choice = planner.decide(start, situation.timeS());
      for (int own : planner.window().planned()) {
        int a = planner.window().actuatorOnRoad(own);
        choices[a] = choice;
        moves[a] = choice.move()[own];
      }
    }
    double[] commands = rule.commands(moves, readings, situation.applied());
    for (int a = 0; a < commands.length; a++) {
      commands[a] = choices[a].kind() == WindowChoice.Kind.NO_CONTROL ? limits.max(a) : commands[a];
      reasons[a] = rule.reason(a, choices[a], moves[a], readings, situation.applied());
    }
    return commands;
  }

  @Override
  public String reason(int actuator) {
    return reasons[actuator];
  }

  /** Searches in every window, needed or not, with a multiple of the budget. It keeps no plan. */
  public SearchResult search(Situation situation, int budgetFactor) {
    TrafficReadings readings = detectors.read(situation);
    double open = 0;
    double best = 0;
    for (WindowPlanner planner : planners) {
      PlanStart start = planner.observe(situation, readings, moves);
      best += planner.solve(start, situation.timeS(), budgetFactor * settings.evaluations()).cost();
      open += planner.costOfOpenPlan(start);
    }
    return new SearchResult(open, best);
  }

  List<WindowPlanner> planners() {
    return planners;
  }
}
