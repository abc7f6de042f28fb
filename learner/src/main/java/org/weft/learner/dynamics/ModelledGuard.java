package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.agents.network.WideInput;
import org.weft.model.control.Limits;
import org.weft.model.control.SignHolds;
import org.weft.model.guard.WaitRule;
import org.weft.model.road.Actuator;
import org.weft.model.road.OnRamp;

/**
 * The guard, in an episode on a dynamics model. Its commands are exactly those that the road would
 * show, by the same {@link Limits} and meter rules. Rounding has no slope, so the gradient passes
 * straight through it, to the wish or the neighbour that decided each command.
 */
final class ModelledGuard {
  /** The share of the gradient that passes a limit, so that a command can come back from it. */
  private static final double BOUND_LEAK = 0.3;

  private static final double RULE_LEAK = 0.1;

  /** The change of a queue over which the meter rules' slope is taken, in vehicles. */
  private static final double QUEUE_STEP = 2;

  private static final double TOLERANCE = 1e-6;

  private final RecordedEpisode episode;
  private final Limits limits;
  private final SignHolds holds;
  private final List<Limits.SignPair> pairs;

  ModelledGuard(RecordedEpisode episode) {
    this.episode = episode;
    limits = episode.limits;
    holds = new SignHolds(limits);
    pairs = Stream.concat(limits.pairs().stream(), limits.lanePairs().stream()).toList();
  }

  /** The commands that reach the road at a step, by actuator. */
  List<Scalar> apply(
      int step, List<Scalar> wanted, List<Scalar> applied, List<BottleneckState> states) {
    List<Scalar> asked = new ArrayList<>(wanted);
    for (RecordedBottleneck site : episode.bottlenecks) {
      BottleneckState state = states.get(site.place.position());
      site.place.meter().ifPresent(a -> asked.set(a, openEnough(site, step, state, wanted.get(a))));
    }
    double[] before = valuesOf(applied);
    boolean[] held = holds.heldAt(step * episode.stepS);
    double[] legal = limits.legalise(valuesOf(asked), before, held);
    holds.record(step * episode.stepS, before, legal);

    // The higher sign gives way to the lower, and an outer one to an inner, so those come first.
    List<Integer> order =
        IntStream.range(0, legal.length)
            .boxed()
            .sorted(Comparator.<Integer>comparingDouble(a -> legal[a]).thenComparingInt(a -> -a))
            .toList();
    Map<Integer, Scalar> commands = new HashMap<>();
    for (int a : order) {
      Scalar own = held[a] ? applied.get(a) : bound(asked.get(a), applied.get(a), a);
      boolean gaveWay = legal[a] < limits.reachable(a, asked.get(a).value, before[a]) - TOLERANCE;
      Scalar neighbour = gaveWay && !held[a] ? commands.get(tightestNeighbour(a, legal)) : null;
      commands.put(
          a,
          neighbour == null
              ? own.map(legal[a], 1)
              : neighbour.combine(legal[a], 1, own, RULE_LEAK));
    }
    return IntStream.range(0, legal.length).mapToObj(commands::get).toList();
  }

  /** Eq. 44 and the longest wait. As on the road, both go by the queue that the loops suggest. */
  private Scalar openEnough(
      RecordedBottleneck site, int step, BottleneckState state, Scalar wanted) {
    Scalar queue = state.get(WideInput.RAMP_QUEUE).times(site.storage());
    double rate = raise(site, step, queue.value, wanted.value);
    if (rate <= wanted.value) {
      return wanted;
    }
    double slope = (raise(site, step, queue.value + QUEUE_STEP, wanted.value) - rate) / QUEUE_STEP;
    return queue.combine(rate, (1 - RULE_LEAK) * slope, wanted, RULE_LEAK);
  }

  private double raise(RecordedBottleneck site, int step, double queue, double wanted) {
    OnRamp ramp = site.ramp.orElseThrow();
    double rateStep = limits.step(site.place.meter().orElseThrow());
    double expectedVehH = site.in(step).guardedVehH();
    double forStorage = episode.queueRule.lowestSafeRate(ramp, rateStep, expectedVehH, queue);
    return episode.waitRule.raise(
        Math.max(wanted, forStorage),
        ramp,
        rateStep,
        new WaitRule.Traffic(queue, seconds -> site.arrivedWithin(step, seconds), expectedVehH));
  }

  /** Eqs. 41, 42 and 45. */
  private Scalar bound(Scalar wanted, Scalar applied, int actuator) {
    double step = limits.step(actuator);
    Scalar reachable =
        Math.abs(wanted.value - applied.value) > step
            ? applied.plus(Math.copySign(step, wanted.value - applied.value))
            : wanted;
    Scalar legal = reachable.clip(limits.min(actuator), limits.max(actuator));
    return legal.combine(legal.value, 1 - BOUND_LEAK, wanted, BOUND_LEAK);
  }

  /** The sign that leaves another the least room to rise (Eq. 43, and the rules between lanes). */
  private int tightestNeighbour(int sign, double[] legal) {
    int tightest = sign;
    double most = Double.POSITIVE_INFINITY;
    for (Limits.SignPair pair : pairs) {
      int other = pair.upstream() == sign ? pair.downstream() : pair.upstream();
      boolean joins = pair.upstream() == sign || pair.downstream() == sign;
      if (joins && legal[other] + pair.maxDifferenceKmh() < most) {
        tightest = other;
        most = legal[other] + pair.maxDifferenceKmh();
      }
    }
    boolean equalsInner =
        sign + 1 < legal.length
            && episode.corridor.actuators().get(sign + 1) instanceof Actuator.Sign inner
            && inner.lane() > 0
            && legal[sign + 1] == legal[sign];
    return equalsInner && most > legal[sign] + TOLERANCE ? sign + 1 : tightest;
  }

  private static double[] valuesOf(List<Scalar> commands) {
    return commands.stream().mapToDouble(command -> command.value).toArray();
  }
}
