package org.weft.environment.team;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.weft.agents.Answer;
import org.weft.agents.Baselines;
import org.weft.agents.Decision;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Timing;

/**
 * Decides what happens to each member's messages at each step. It depends on the seed, the step and
 * the member alone, so a run repeats whatever the order in which messages arrive.
 */
public final class LinkFaults {
  /** The delay of a message that never arrives. */
  static final int NEVER = Integer.MAX_VALUE;

  private static final double[] GARBAGE = {
    Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1, 1e9, -1e300
  };

  private final List<Fault> faults;
  private final Timing timing;
  private final long seed;
  private final Duration deadline;

  /**
   * What the faults do to one request and its answer.
   *
   * @param requestDelay steps until the request arrives
   * @param answerDelay steps until the answer arrives
   * @param copies how often the request arrives
   * @param garbage what replaces the answer's commands, if anything does
   */
  record Effect(int requestDelay, int answerDelay, int copies, OptionalDouble garbage) {
    static final Effect NONE = new Effect(0, 0, 1, OptionalDouble.empty());

    Answer corrupt(Answer answer) {
      if (garbage.isPresent() && answer instanceof Decision sent) {
        return new Decision(
            sent.step(),
            sent.member(),
            garbage.getAsDouble(),
            sent.baseline(),
            sent.residual(),
            sent.action(),
            sent.fresh());
      }
      if (garbage.isPresent() && answer instanceof Baselines sent) {
        double[] commands = new double[sent.commands().length];
        Arrays.fill(commands, garbage.getAsDouble());
        List<String> reasons = Collections.nCopies(commands.length, "a fault garbled its message");
        return new Baselines(sent.step(), commands, sent.periodSteps(), sent.controller(), reasons);
      }
      return answer;
    }
  }

  /** The faults of one episode. A delay that is longer than the deadline makes a message late. */
  public LinkFaults(List<Fault> faults, Timing timing, long seed, Duration deadline) {
    this.deadline = deadline;
    this.faults = faults.stream().filter(fault -> !fault.kind().strikesDetectors()).toList();
    this.timing = timing;
    this.seed = seed;
  }

  /** Whether a member is down at a step. */
  boolean isDown(int member, int step) {
    return crashes(member).anyMatch(fault -> fault.holdsAt(timing.timeOf(step)));
  }

  /** Whether a member has crashed since the step before, however briefly. */
  boolean hasCrashed(int member, int step) {
    return crashes(member)
        .anyMatch(
            fault ->
                fault.fromS() > timing.timeOf(step - 1) && fault.fromS() <= timing.timeOf(step));
  }

  Effect effectOn(int member, int step) {
    Effect effect = Effect.NONE;
    for (int f = 0; f < faults.size(); f++) {
      Fault fault = faults.get(f);
      if (fault.index() == member && fault.holdsAt(timing.timeOf(step))) {
        SplittableRandom random =
            new SplittableRandom(new SplittableRandom(seed).nextLong() ^ ((long) f << 32 | step));
        if (random.nextDouble() < fault.probability()) {
          effect = add(effect, fault, step, random);
        }
      }
    }
    return effect;
  }

  private Effect add(Effect before, Fault fault, int step, SplittableRandom random) {
    int request = 0;
    int answer = 0;
    int copies = before.copies();
    OptionalDouble garbage = before.garbage();
    switch (fault.kind()) {
      case HANG -> request = stepsFor(fault.toS() - timing.timeOf(step));
      case PARTITION -> request = NEVER;
      case LOSS, DELAY -> {
        int lateBy = 1000 * fault.size() > deadline.toMillis() ? stepsFor(fault.size()) : 0;
        int delay = fault.kind() == Fault.Kind.LOSS ? NEVER : lateBy;
        boolean outward = random.nextBoolean();
        request = outward ? delay : 0;
        answer = outward ? 0 : delay;
      }
      case DUPLICATE -> copies = 2;
      case GARBAGE -> garbage = OptionalDouble.of(GARBAGE[random.nextInt(GARBAGE.length)]);
      default -> {}
    }
    return new Effect(
        Math.max(request, before.requestDelay()),
        Math.max(answer, before.answerDelay()),
        copies,
        garbage);
  }

  private int stepsFor(double seconds) {
    return (int) Math.ceil(seconds / timing.stepS());
  }

  private Stream<Fault> crashes(int member) {
    return faults.stream()
        .filter(fault -> fault.kind() == Fault.Kind.CRASH && fault.index() == member);
  }
}
