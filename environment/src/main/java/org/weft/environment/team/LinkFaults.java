package org.weft.environment.team;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.weft.agents.Answer;
import org.weft.agents.Baselines;
import org.weft.agents.Decision;
import org.weft.model.fault.Fault;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/**
 * Decides what happens to each member's messages at each step. It depends on the seed, the step and
 * the member's box alone, so a run repeats whatever the order in which messages arrive.
 */
public final class LinkFaults {
  /** The delay of a message that never arrives. */
  static final int NEVER = Integer.MAX_VALUE;

  private static final double[] GARBAGE = {
    Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1, 1e9, -1e300
  };

  private final Map<Integer, List<Drawn>> byMember = new HashMap<>();
  private final Timing timing;
  private final long seed;
  private final double deadlineS;

  /**
   * What the faults do to one request and its answer.
   *
   * @param requestDelay steps until the request arrives
   * @param answerDelay steps until the answer arrives
   * @param delayS what the link adds to the time of the exchange
   * @param cutOff whether nothing reaches the box, not even a baseline
   * @param copies how often the request arrives
   * @param garbage what replaces the answer's commands, if anything does
   */
  record Effect(
      int requestDelay,
      int answerDelay,
      double delayS,
      boolean cutOff,
      int copies,
      OptionalDouble garbage) {
    static final Effect NONE = new Effect(0, 0, 0, false, 1, OptionalDouble.empty());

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

        return new Baselines(
            sent.step(), commands, sent.periodSteps(), sent.controller(), sent.reasons());
      }
      return answer;
    }
  }

  /** A fault, with the stream that its chances are drawn from. */
  private static final class Drawn {
    final Fault fault;
    final int stream;
    boolean started;
    boolean inBurst;

    Drawn(Fault fault, int stream) {
      this.fault = fault;
      this.stream = stream;
    }

    /**
     * Whether it strikes at the next step. Bursts are Gilbert's two-state chain in continuous time,
     * so their length does not depend on the control step.
     */
    boolean strikes(double draw, int stepS) {
      double share = fault.probability();
      double memory =
          started && fault.burstS() > 0 ? Math.exp(-stepS / (fault.burstS() * (1 - share))) : 0;
      started = true;
      inBurst = draw < share + memory * ((inBurst ? 1 : 0) - share);
      return inBurst;
    }
  }

  /** The faults of one episode. A delay beyond {@code deadlines.roadside} makes a message late. */
  LinkFaults(List<Fault> all, Scenario scenario, long seed) {
    timing = scenario.timing();
    this.seed = new SplittableRandom(seed).nextLong();
    deadlineS = Deadlines.of(scenario).roadside().toMillis() / 1000.0;
    List<Fault> faults = all.stream().filter(fault -> !fault.kind().strikesDetectors()).toList();
    int stream = 0;
    for (int f = 0; f < faults.size(); f++) {
      Fault fault = faults.get(f);
      stream = f > 0 && shareALink(faults.get(f - 1), fault, scenario.corridor()) ? stream : f;
      byMember
          .computeIfAbsent(fault.index(), member -> new ArrayList<>())
          .add(new Drawn(fault, stream));
    }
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

  /** Call it once for each member and step, in the order of the steps. */
  Effect effectOn(int member, int step) {
    Effect effect = Effect.NONE;
    for (Drawn drawn : byMember.getOrDefault(member, List.of())) {
      if (drawn.fault.holdsAt(timing.timeOf(step))) {
        SplittableRandom random = new SplittableRandom(seed ^ ((long) drawn.stream << 32 | step));
        if (drawn.strikes(random.nextDouble(), timing.stepS())) {
          effect = add(effect, drawn.fault, step, random);
        }
      }
    }
    return effect;
  }

  /** Whether two successive faults are one entry of the plan, on two signs of one gantry. */
  private static boolean shareALink(Fault first, Fault second, Corridor corridor) {
    return first.kind().strikesLinks()
        && first.index() != Fault.COORDINATOR
        && first.index() < second.index()
        && first.on(second.target(), second.index()).equals(second)
        && corridor.boxOf(first.index()).equals(corridor.boxOf(second.index()));
  }

  private Effect add(Effect before, Fault fault, int step, SplittableRandom random) {
    int request = 0;
    int answer = 0;
    double delayS = before.delayS();
    boolean cutOff = before.cutOff();
    int copies = before.copies();
    OptionalDouble garbage = before.garbage();
    switch (fault.kind()) {
      case HANG -> request = stepsFor(fault.toS() - timing.timeOf(step));
      case PARTITION -> cutOff = true;
      case LOSS -> {
        boolean outward = random.nextBoolean();
        request = outward ? NEVER : 0;
        answer = outward ? 0 : NEVER;
        // The baseline that would stand in crosses the same link.
        cutOff |= fault.burstS() > 0 || random.nextDouble() < fault.probability();
      }
      case DELAY -> {
        boolean outward = random.nextBoolean();
        delayS += fault.size() + fault.jitterS() * random.nextDouble(-1, 1);
        int lateBy = delayS > deadlineS ? stepsFor(delayS) : 0;
        request = outward ? lateBy : 0;
        answer = outward ? 0 : lateBy;
      }
      case DUPLICATE -> copies = 2;
      case GARBAGE -> garbage = OptionalDouble.of(GARBAGE[random.nextInt(GARBAGE.length)]);
      default -> {}
    }
    return new Effect(
        cutOff ? NEVER : Math.max(request, before.requestDelay()),
        Math.max(answer, before.answerDelay()),
        delayS,
        cutOff,
        copies,
        garbage);
  }

  private int stepsFor(double seconds) {
    return (int) Math.ceil(seconds / timing.stepS());
  }

  private Stream<Fault> crashes(int member) {
    return byMember.getOrDefault(member, List.of()).stream()
        .map(drawn -> drawn.fault)
        .filter(fault -> fault.kind() == Fault.Kind.CRASH);
  }
}
