package org.weft.api;

import static org.weft.agents.network.ResidualForm.Reference.PAPER;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.weft.agents.Agent;
import org.weft.agents.AgentSpec;
import org.weft.agents.Decision;
import org.weft.agents.network.Action;
import org.weft.model.control.Limits;
import org.weft.model.guard.CommandRange;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/** Agents whose actions come from the caller of an {@link Environment}. */
final class ExternalAgents {
  private final List<Supplier<Agent>> factories = new ArrayList<>();
  private final List<AgentSpec> specs = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private double[] actions = {};

  ExternalAgents(Scenario scenario, boolean hasBaseline) {
    Limits limits = Limits.of(scenario);
    Settings residual = scenario.settings().block("learner.residual");
    for (Actuator actuator : scenario.corridor().actuators()) {
      int a = names.size();
      names.add(actuator.id());
      CommandRange range = new CommandRange(limits.min(a), limits.max(a));
      if (hasBaseline) {
        double scale =
            actuator instanceof Actuator.Sign
                ? residual.number("speed", 0, 200)
                : residual.number("rate", 0, 1);
        add(new AgentSpec(a, range, scale, PAPER, true), () -> actions[a]);
      } else {
        // A whole command is a residual on the open road, from minus the range to zero.
        add(
            new AgentSpec(a, range, range.max() - range.min(), PAPER, false),
            () -> (actions[a] - 1) / 2);
      }
    }
  }

  /** Refuses a road that gives agents nothing to do. */
  static void check(Scenario scenario) {
    if (new ExternalAgents(scenario, true).names.isEmpty()) {
      throw new BadInputException(
          scenario.name(), "has no agents. Give it a gantry or a metered ramp.");
    }
  }

  List<Supplier<Agent>> factories() {
    return factories;
  }

  /** Sets the actions of the coming step. */
  void set(double[] next) {
    if (next.length != names.size()) {
      throw new BadInputException(
          "actions", "there are %d. Give one for each of %s.".formatted(next.length, names));
    }
    for (int a = 0; a < next.length; a++) {
      if (!Double.isFinite(next[a])) {
        throw new BadInputException(
            "the action of " + names.get(a), "is " + next[a] + ". Give a number from -1 to 1.");
      }
    }
    actions = next.clone();
  }

  /** The decisions of a policy's agents, each with the action added. A garbled one stays so. */
  Map<Integer, Decision> addTo(Map<Integer, Decision> decisions) {
    Map<Integer, Decision> sums = new TreeMap<>(decisions);
    sums.replaceAll((a, own) -> isValid(own) ? plusAction(own) : own);
    return sums;
  }

  boolean isValid(Decision decision) {
    CommandRange range = range(decision.member());
    return decision.command() >= range.min() && decision.command() <= range.max();
  }

  CommandRange range(int actuator) {
    return specs.get(actuator).range();
  }

  private Decision plusAction(Decision own) {
    int a = own.member();
    double added = specs.get(a).residualScale() * Math.max(-1, Math.min(1, actions[a]));
    double command = range(a).clip(own.command() + added);
    return new Decision(
        own.step(), a, command, own.baseline(), own.residual() + added, own.action(), own.fresh());
  }

  private void add(AgentSpec spec, DoubleSupplier action) {
    specs.add(spec);
    factories.add(
        () -> new Agent(spec, (step, inputs) -> new Action((float) action.getAsDouble(), 0)));
  }
}
