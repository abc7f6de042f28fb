package org.weft.environment.control;

/**
 * How one command came about.
 *
 * @param baseline the coordinator's command, or the local fallback's
 * @param residual the agent's Δu, or 0 without one. It is added to the reference of Eq. 32, which
 *     need not be the baseline.
 * @param wanted what the guard was asked to apply
 * @param applied what reached the road
 * @param source who decided
 * @param change why the guard applied something else
 */
public record CommandLog(
    double baseline, double residual, double wanted, double applied, Source source, Change change) {
  /** The command from which the guard's rules started: the baseline, if it refused the agent's. */
  public double accepted() {
    return change == Change.INVALID ? baseline : wanted;
  }

  CommandLog became(double command, Change reason) {
    return new CommandLog(baseline, residual, wanted, command, source, reason);
  }

  /** Who decided. */
  public enum Source {
    /** The actuator's agent. */
    AGENT,
    /** The coordinator. */
    BASELINE,
    /** The actuator's own rule. */
    FALLBACK,
    /** Nobody, for lack of readings or of contact. */
    FAIL_SAFE
  }

  /** Why the guard changed a command. */
  public enum Change {
    /** It did not. */
    NONE,
    /** A sign cannot show it. */
    ROUNDING,
    /** It was too far from the last command (Eqs. 42 and 45). */
    LIMIT,
    /** It broke a rule between two signs, of one gantry or along a lane (Eq. 43). */
    NEIGHBOUR,
    /** The sign's lowered limit had not stood long enough. */
    HOLD,
    /** A vehicle on the ramp was about to wait too long. */
    WAIT,
    /** The ramp was about to overflow. */
    QUEUE,
    /** It would have restricted traffic further, with no fresh reading behind it. */
    NO_READING,
    /** It was no possible command. */
    INVALID,
    /** The actuator cannot move. */
    STUCK
  }
}
