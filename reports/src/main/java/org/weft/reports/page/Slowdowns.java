package org.weft.reports.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Timing;

/** The slowdowns that each gantry is there for, and when its signs would have come on. */
final class Slowdowns {
  /** Traffic is slow below this share of the road's limit, and has recovered above the next. */
  static final double SLOW_SHARE = 0.7;

  private static final double RECOVERED_SHARE = 0.8;

  /** A slowdown lasts this long at least, and ends once traffic has recovered for as long. */
  static final int SHORTEST_S = 240;

  private final ShadowHistory run;
  private final Timing timing;
  private final Limits limits;
  private final List<Slowdown> all = new ArrayList<>();
  private int spells;
  private int idleSpells;

  /** Some successive control steps, from the first to one past the last. */
  record Span(int from, int to) {
    boolean meets(Span other) {
      return from <= other.to && other.from < to;
    }
  }

  /**
   * One slowdown.
   *
   * @param leadS how long before it a sign came on: negative if after it began, and NaN if none did
   * @param isFromStart whether the feed began in it, so that no sign could have come first
   */
  record Slowdown(
      String gantry,
      String place,
      int fromS,
      int toS,
      double lowestKmh,
      double leadS,
      boolean isFromStart) {}

  Slowdowns(ShadowHistory run) {
    this.run = run;
    timing = run.scenario().timing();
    limits = Limits.of(run.scenario());
    run.corridor().actuators().stream()
        .filter(each -> each instanceof Actuator.Sign sign && sign.lane() == 0)
        .forEach(this::addGantry);
    all.sort(Comparator.comparingInt(Slowdown::fromS));
  }

  List<Slowdown> all() {
    return all;
  }

  /** How often a gantry came on. */
  int spells() {
    return spells;
  }

  /** How often it went off again without a slowdown. */
  int idleSpells() {
    return idleSpells;
  }

  /** When any of some actuators restricts traffic. */
  static List<Span> restricting(ShadowHistory run, Limits limits, List<Integer> actuators) {
    List<Span> spans = new ArrayList<>();
    int steps = run.scenario().timing().steps();
    int from = 0;
    for (int step = 0; step <= steps; step++) {
      int now = step;
      if (step == steps
          || actuators.stream().noneMatch(a -> run.command(a, now) < limits.max(a) - 1e-3)) {
        if (step > from) {
          spans.add(new Span(from, step));
        }
        from = step + 1;
      }
    }
    return spans;
  }

  static List<Integer> signsIn(Corridor corridor, int segment) {
    return IntStream.range(0, corridor.actuators().size())
        .filter(
            a ->
                corridor.actuators().get(a) instanceof Actuator.Sign sign
                    && sign.segment() == segment)
        .boxed()
        .toList();
  }

  /** The segments whose loops show the traffic from a gantry to its bottleneck. */
  static List<Integer> watchedBy(ShadowHistory run, Actuator actuator) {
    return IntStream.rangeClosed(actuator.segment(), actuator.bottleneck())
        .map(run::measuredNear)
        .filter(m -> m >= 0)
        .distinct()
        .boxed()
        .toList();
  }

  private void addGantry(Actuator sign) {
    Corridor corridor = run.corridor();
    List<Span> on = restricting(run, limits, signsIn(corridor, sign.segment()));
    List<Integer> watched = watchedBy(run, sign);
    List<Span> slow = slowSpans(watched);
    for (Span span : slow) {
      int first = slowest(watched, span.from());
      double lowestKmh =
          IntStream.range(span.from(), span.to())
              .filter(step -> slowest(watched, step) >= 0)
              .mapToDouble(step -> run.speed(slowest(watched, step), step, step + 1))
              .min()
              .orElse(Double.NaN);
      double leadS =
          on.stream()
              .filter(spell -> spell.from() < span.to() && spell.to() > span.from())
              .findFirst()
              .map(spell -> (double) (span.from() - spell.from()) * timing.stepS())
              .orElse(Double.NaN);
      all.add(
          new Slowdown(
              corridor.segment(sign.segment()).id(),
              corridor.segment(first).id(),
              timing.timeOf(span.from()),
              timing.timeOf(span.to()),
              lowestKmh,
              leadS,
              span.from() == 0));
    }
    spells += on.size();
    idleSpells += (int) on.stream().filter(spell -> slow.stream().noneMatch(spell::meets)).count();
  }

  private List<Span> slowSpans(List<Integer> watched) {
    int steps = Math.max(1, (SHORTEST_S + timing.stepS() - 1) / timing.stepS());
    List<Span> spans = new ArrayList<>();
    int from = -1;
    int streak = 0;
    for (int step = 0; step < timing.steps(); step++) {
      int m = slowest(watched, step);
      double share = m < 0 ? Double.NaN : share(m, step);
      // A step without speeds begins no slowdown, and prolongs none.
      streak = (from < 0 ? share < SLOW_SHARE : !(share < RECOVERED_SHARE)) ? streak + 1 : 0;
      if (streak == steps) {
        if (from >= 0) {
          spans.add(new Span(from, step + 1 - steps));
        }
        from = from < 0 ? step + 1 - steps : -1;
        streak = 0;
      }
    }
    if (from >= 0) {
      spans.add(new Span(from, timing.steps()));
    }
    return spans;
  }

  private int slowest(List<Integer> watched, int step) {
    return watched.stream()
        .filter(m -> !Double.isNaN(share(m, step)))
        .min(Comparator.comparingDouble(m -> share(m, step)))
        .orElse(-1);
  }

  private double share(int segment, int step) {
    return run.speed(segment, step, step + 1) / run.corridor().segment(segment).speedLimitKmh();
  }
}
