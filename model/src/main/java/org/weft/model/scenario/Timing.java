package org.weft.model.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.weft.model.demand.Demand;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;

/**
 * When a run starts and ends, and its nested cycles (Eq. 27). The road is empty at the start.
 *
 * @param startS seconds from midnight
 * @param endS seconds from midnight, a whole number of samples after the start
 * @param sampleS how long one measurement lasts
 * @param stepS how often commands change, T_s: a whole number of samples
 * @param cycleS how often the MPC plans, T_c: a whole number of steps
 */
public record Timing(int startS, int endS, int sampleS, int stepS, int cycleS) {
  private static final int DAY_S = 86_400;

  /** How many control steps a run has. The last may be short. */
  public int steps() {
    return (endS - startS + stepS - 1) / stepS;
  }

  /** When a control step starts. {@code timeOf(steps())} is the run's end. */
  public int timeOf(int step) {
    return Math.min(endS, startS + step * stepS);
  }

  /**
   * When something that is set for a clock time starts. That is on the first day on which it meets
   * the run, or else the demand table. A time from 24:00 on names its day itself.
   */
  public int occurrenceS(int clockS, int durationS, Demand demand) {
    return firstMeeting(clockS, durationS, startS, endS)
        .or(() -> firstMeeting(clockS, durationS, demand.startS(0), demand.endS()))
        .orElse(clockS);
  }

  static Timing read(Settings settings, Demand demand, Consumer<BadInputException> refusals) {
    int sample = settings.seconds("control.sample");
    int step = settings.seconds("control.step");
    int cycle = settings.seconds("control.cycle");
    requireMultiple(settings, "control.step", "control.sample");
    requireMultiple(settings, "control.cycle", "control.step");
    int start =
        windowTime(settings, "run.from", demand.startS(0), demand, refusals)
            .orElse(demand.startS(0));
    int end = windowTime(settings, "run.to", start + 1, demand, refusals).orElse(demand.endS());
    if (end - start < sample) {
      throw settings.errorAmong(
          List.of("run.to", "run.from", "control.sample"),
          "leaves no time to run: from %s to %s. Start earlier or end later."
              .formatted(TimeOfDay.format(start), TimeOfDay.format(end)));
    }
    demand.gaps().stream()
        .filter(gap -> gap.fromS() < end && gap.toS() > start)
        .findFirst()
        .ifPresent(gap -> refusals.accept(gapError(gap)));
    return new Timing(start, end - (end - start) % sample, sample, step, cycle);
  }

  private static void requireMultiple(Settings settings, String longer, String shorter) {
    if (settings.seconds(longer) % settings.seconds(shorter) != 0) {
      throw settings.errorAmong(
          List.of(longer, shorter),
          "does not fit: %s must be a multiple of %s. They are %s s and %s s."
              .formatted(longer, shorter, settings.seconds(longer), settings.seconds(shorter)));
    }
  }

  /** A time is on the first day on which the demand table has it, from the earliest time on. */
  private static Optional<Integer> windowTime(
      Settings settings,
      String key,
      int earliestS,
      Demand demand,
      Consumer<BadInputException> refusals) {
    if (!settings.has(key)) {
      return Optional.empty();
    }
    int clockS = settings.timeOfDay(key);
    int timeS =
        firstMeeting(clockS, 1, earliestS, demand.endS() + 1)
            .or(() -> firstMeeting(clockS, 1, demand.startS(0), demand.endS() + 1))
            .orElse(clockS);
    if (timeS < demand.startS(0) || timeS > demand.endS()) {
      refusals.accept(
          settings.error(
              key,
              "lies outside the demand table. Give a time from %s to %s."
                  .formatted(TimeOfDay.format(demand.startS(0)), TimeOfDay.format(demand.endS()))));
    }
    return Optional.of(timeS);
  }

  private static Optional<Integer> firstMeeting(int clockS, int durationS, int fromS, int toS) {
    int timeS = clockS;
    while (clockS < DAY_S && timeS + durationS <= fromS) {
      timeS += DAY_S;
    }
    return timeS < toS && timeS + durationS > fromS ? Optional.of(timeS) : Optional.empty();
  }

  private static BadInputException gapError(Demand.Gap gap) {
    return new BadInputException(
        gap.place(),
        ("there is a gap from %s to %s, for which no row gives the flows. Add rows for it, or run"
                + " one side of it with --to %1$s or --from %2$s.")
            .formatted(TimeOfDay.format(gap.fromS()), TimeOfDay.format(gap.toS())));
  }
}
