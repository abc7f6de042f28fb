package org.weft.agents;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A roadside agent's own fail-safe, which needs no word from the centre. It logs its alarms. */
public final class ContactWatch {
  private static final Logger LOG = LoggerFactory.getLogger(ContactWatch.class);

  /** An agent whose road has gone for good must not stay on its box for ever. */
  private static final Duration GIVES_UP_AFTER = Duration.ofDays(1);

  private final String actuator;
  private final FailSafe.Rule rule;
  private final StepTime step;
  private double command;
  private int silentSteps;
  private boolean alarmed;
  private boolean settled;

  /**
   * How often an observation is due.
   *
   * @param roadS the control step, in the road's time
   * @param realMs the same in real time
   * @param graceMs how late an observation may be before it counts as missing
   */
  public record StepTime(int roadS, long realMs, long graceMs) {}

  ContactWatch(String actuator, FailSafe.Rule rule, StepTime step) {
    this.actuator = actuator;
    this.rule = rule;
    this.step = step;
    command = rule.open();
  }

  /** What the sign or meter should show, as far as the agent knows. */
  double command() {
    return command;
  }

  /** Notes that somebody was heard. Returns how long to wait for the next message. */
  Duration heard(double newCommand) {
    if (alarmed) {
      LOG.warn("Alarm cleared at {}: contact is back, and control resumes.", actuator);
    }
    alarmed = false;
    settled = false;
    silentSteps = 0;
    command = newCommand;
    return Duration.ofMillis(step.realMs() + step.graceMs());
  }

  /**
   * Notes a step without a message. Returns how long to wait for the next, or nothing to give up.
   */
  Optional<Duration> missedStep() {

    int silentS = ++silentSteps * step.roadS();
    boolean moves = silentS % Math.max(step.roadS(), rule.moveS()) == 0;
    if (!alarmed && rule.isDue(silentS, command)) {
      alarmed = true;
      LOG.warn(
          "Alarm at {}: the agent has heard from nobody for {} s, so it fails safe.",
          actuator,
          silentS);
    }
    if (alarmed && moves) {
      command = rule.next(command);
    }
    if (alarmed && command == rule.command(command)) {
      return settled ? Optional.empty() : settle();
    }
    return Optional.of(Duration.ofMillis(step.realMs()));
  }

  private Optional<Duration> settle() {
    settled = true;
    LOG.warn("Fail-safe at {}: {}.", actuator, state());
    return Optional.of(GIVES_UP_AFTER);
  }

  private String state() {
    if (rule.moveS() > 0) {
      return "the sign is blank";
    }
    return command < rule.open()
        ? String.format(Locale.ROOT, "the meter runs at a fixed rate of %.2f", command)
        : "the meter is off";
  }
}
