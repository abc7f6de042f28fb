package org.weft.coordinator.mpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;
import org.weft.model.search.SearchSpace;

/**
 * The plans that obey Eqs. 41–43 and 45. A plan is a point of the search: the moves of the first
 * actuator, then those of the second, and so on, so that neighbouring coordinates belong together.
 */
final class Plans {
  /** Shares of an actuator's range. */
  private static final double[] SIGN_LEVELS = {0, 1};

  private static final double[] METER_LEVELS = {0, 0.2, 0.4, 0.5, 0.6, 0.7, 1};

  private final List<Actuator> actuators;
  private final Limits limits;
  private final int moves;
  private final MpcSettings settings;
  private final boolean signsByLane;
  private final SearchSpace box;

  Plans(Scenario scenario, MpcSettings settings, boolean signsByLane) {
    actuators = scenario.corridor().actuators();
    limits = Limits.of(scenario);
    moves = settings.moves();
    this.settings = settings;
    this.signsByLane = signsByLane;
    double displayStep = scenario.settings().number("limits.display-step", 1, 20);
    double[] low = new double[limits.size() * moves];
    double[] grid = new double[low.length];
    Arrays.setAll(low, d -> limits.min(d / moves));
    Arrays.setAll(grid, d -> actuators.get(d / moves) instanceof Actuator.Sign ? displayStep : 0);
    box = SearchSpace.box(low, holding(limits.open())).withGrid(grid);
  }

  /** The plans that can follow the commands now on the road. */
  SearchSpace after(double[] applied) {
    return box.withRepair(plan -> repair(plan, applied));
  }

  /** One move's commands, by actuator. */
  double[] move(double[] plan, int move) {
    double[] commands = new double[limits.size()];
    for (int a = 0; a < commands.length; a++) {
      commands[a] = plan[a * moves + move];
    }
    return commands;
  }

  /** The vehicles charged for a move's use of meters and of single inner lanes. */
  double charge(double[] move) {
    double vehicles = 0;
    for (int a = 0; a < move.length; a++) {
      if (move[a] < limits.max(a)) {
        vehicles += fullCharge(a) * (limits.max(a) - move[a]) / (limits.max(a) - limits.min(a));
      }
    }
    return vehicles;
  }

  /** The plan that keeps the same commands throughout. */
  double[] holding(double[] commands) {
    double[] plan = new double[commands.length * moves];
    Arrays.setAll(plan, d -> commands[d / moves]);
    return plan;
  }

  /** What is left of a plan a cycle later. */
  double[] shifted(double[] plan) {
    double[] rest = new double[plan.length];
    for (int d = 0; d < rest.length; d++) {
      int move = d % moves;
      rest[d] =
          plan[d - move + settings.moveAt(settings.moveStart(move) + settings.stepsPerCycle())];
    }
    return rest;
  }

  /**
   * The plan with one actuator held at a level from some move on, for each actuator and a few
   * levels. A limit that does not bind yet and a rate above the demand change nothing, so small
   * steps find no slope to follow.
   */
  List<double[]> boldVariants(double[] plan, int firstMove) {
    List<double[]> variants = new ArrayList<>();
    for (int a = 0; a < limits.size(); a++) {
      for (double level : actuators.get(a) instanceof Actuator.Sign ? SIGN_LEVELS : METER_LEVELS) {
        double[] variant = plan.clone();
        double command = limits.min(a) + level * (limits.max(a) - limits.min(a));
        Arrays.fill(variant, a * moves + Math.min(firstMove, moves - 1), (a + 1) * moves, command);
        if (!Arrays.equals(variant, plan)) {
          variants.add(variant);
        }
      }
    }
    return variants;
  }

  private double fullCharge(int actuator) {
    if (actuators.get(actuator) instanceof Actuator.Sign sign) {
      return signsByLane && sign.lane() > 0 ? settings.innerSignCost() : 0;
    }
    return settings.meterCost();
  }

  private void repair(double[] plan, double[] applied) {
    double[] reached = applied;
    for (int move = 0; move < moves; move++) {
      double[] wanted = move(plan, move);
      for (int a = 0; !signsByLane && a < wanted.length; a++) {
        if (actuators.get(a) instanceof Actuator.Sign sign) {
          wanted[a] = wanted[a - sign.lane()];
        }
      }
      for (int step = settings.moveStart(move);
          step < settings.moveEnds()[move];
          step += settings.stepsPerBound()) {
        double[] before = reached;
        reached = limits.legalise(wanted, before);
        if (Arrays.equals(reached, wanted) || Arrays.equals(reached, before)) {
          break;
        }
      }
      for (int a = 0; a < reached.length; a++) {
        plan[a * moves + move] = reached[a];
      }
    }
  }
}
