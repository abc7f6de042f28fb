package org.weft.model.control;

/**
 * A source of baseline commands (Eq. 34). An instance serves one run on one thread at a time. After
 * a crash a new instance takes over in mid-run.
 */
public interface Controller {
  /** How many control steps a decision lasts. */
  default int periodSteps() {
    return 1;
  }

  /**
   * The command for each of the corridor's actuators: km/h for a sign, a share of capacity for a
   * meter. The guard brings them within the limits.
   */
  double[] decide(Situation situation);

  /**
   * Why the last decision gave an actuator its command, with the reading behind it. It completes a
   * sentence of {@code commands.csv} such as "hold-back asks for a rate of 0.50: …". Without it,
   * that sentence gives only the controller and its command.
   */
  default String reason(int actuator) {
    return "";
  }
}
