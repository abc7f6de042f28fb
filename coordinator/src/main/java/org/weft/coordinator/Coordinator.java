package org.weft.coordinator;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.weft.agents.Baselines;
import org.weft.model.control.Controller;
import org.weft.model.control.Limits;
import org.weft.model.control.Situation;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;

/** Runs the controller that gives the baselines (Eq. 34), once for each step that asks. */
public final class Coordinator {
  /** A plug-in's text must not swell the broadcast. */
  private static final int LONGEST_REASON = 400;

  private final String name;
  private final Controller controller;
  private final Limits limits;
  private int plannedStep = -1;

  /**
   * A coordinator with no plan yet.
   *
   * @throws BadInputException if there is no such controller, or its settings are wrong
   */
  public Coordinator(String name, Scenario scenario, long seed) {
    this.name = name;
    limits = Limits.of(scenario);
    controller = ControllerRegistry.create(name, scenario, seed);
  }

  /** A step's baselines, or nothing for a duplicate or an overtaken request. */
  public Optional<Baselines> plan(int step, Situation situation) {
    if (step <= plannedStep) {
      return Optional.empty();
    }
    plannedStep = step;
    int actuators = situation.applied().length;
    double[] commands = controller.decide(situation).clone();
    if (commands.length != actuators) {
      throw new BadInputException(
          "controller " + name,
          "gave %d commands. Give one for each of the %d actuators."
              .formatted(commands.length, actuators));
    }
    // Eq. 31 applies here, so that the guard can take a command beyond the bounds for a garbled
    // one.
    Arrays.setAll(commands, a -> limits.clip(a, commands[a]));
    List<String> reasons = IntStream.range(0, actuators).mapToObj(this::reason).toList();
    return Optional.of(
        new Baselines(step, commands, Math.max(1, controller.periodSteps()), name, reasons));
  }

  private String reason(int actuator) {
    String reason = Objects.requireNonNullElse(controller.reason(actuator), "");
    return reason.length() > LONGEST_REASON
        ? reason.substring(0, reason.offsetByCodePoints(LONGEST_REASON, -1)) + "…"
        : reason;
  }
}
