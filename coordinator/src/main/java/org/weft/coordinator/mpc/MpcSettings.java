package org.weft.coordinator.mpc;

import java.util.List;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/**
 * The {@code mpc} block, with times turned into counts of control steps.
 *
 * @param samplesPerStep the samples in a control step
 * @param stepsPerCycle λ1, how often the MPC plans
 * @param moveEnds the step at which each move of a plan ends. The last is the horizon.
 * @param discountS η_d of Eq. 37
 * @param stepsPerBound the steps in which a command may move by the bounds of Eqs. 42 and 45
 * @param localFeedback whether ALINEA may hold a meter below the plan's rate
 * @param innerSignCost the vehicles charged for an inner lane's sign at its lowest
 * @param meterCost the vehicles charged for a meter at its lowest
 * @param queueFill the share of a ramp's storage that Eq. 44 allows
 * @param forecastMemoryS how long measured arrivals count in the forecast
 * @param forecastMargin the share by which the forecast is raised
 * @param evaluations the plans that one solve may try
 */
record MpcSettings(
    int samplesPerStep,
    int stepsPerCycle,
    int[] moveEnds,
    double discountS,
    int stepsPerBound,
    boolean localFeedback,
    double innerSignCost,
    double meterCost,
    double queueFill,
    double forecastMemoryS,
    double forecastMargin,
    int evaluations) {

  /** The same on every machine, so that the search does not depend on the vector's width. */
  static final int BATCH = 16;

  private static final double LONGEST_HORIZON_MIN = 24 * 60;

  private enum LimitsPer {
    STEP,
    CYCLE
  }

  static MpcSettings of(Scenario scenario) {
    Settings settings = scenario.settings().block("mpc");
    Timing timing = scenario.timing();
    int stepsPerCycle = timing.cycleS() / timing.stepS();
    List<Double> ends = settings.numbers("move-ends");
    if (ends.isEmpty() || !ends.stream().allMatch(end -> end > 0 && end <= LONGEST_HORIZON_MIN)) {
      throw settings.error("move-ends", "must list minutes up to 1440, such as [10, 20, 30].");
    }
    long bottlenecks =
        scenario.corridor().actuators().stream().map(Actuator::bottleneck).distinct().count();
    return new MpcSettings(
        timing.stepS() / timing.sampleS(),
        stepsPerCycle,
        ends.stream()
            .mapToInt(end -> stepsPerCycle * (int) Math.ceil(60 * end / timing.cycleS()))
            .sorted()
            .distinct()
            .toArray(),
        settings.seconds("discount"),
        settings.choice("limits-per", LimitsPer.class) == LimitsPer.STEP ? 1 : stepsPerCycle,
        settings.flag("local-feedback"),
        settings.number("inner-sign-cost", 0, 1e6),
        settings.number("meter-cost", 0, 1e6),
        settings.number("queue-fill", 0.1, 1000),
        settings.seconds("forecast-memory"),
        settings.number("forecast-margin", -0.5, 0.5),
        (int) Math.max(1, bottlenecks) * settings.integer("evaluations", 4 * BATCH, 100_000));
  }

  /** N_c. */
  int moves() {
    return moveEnds.length;
  }

  /** The step at which a move starts. */
  int moveStart(int move) {
    return move == 0 ? 0 : moveEnds[move - 1];
  }

  /** The move in force at a step. The last holds beyond the horizon. */
  int moveAt(int step) {
    int move = 0;
    while (move + 1 < moves() && moveEnds[move] <= step) {
      move++;
    }
    return move;
  }

  /** The samples up to the horizon. */
  int samples() {
    return moveEnds[moves() - 1] * samplesPerStep;
  }
}
