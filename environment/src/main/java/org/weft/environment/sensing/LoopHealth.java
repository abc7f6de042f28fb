package org.weft.environment.sensing;

import java.util.Arrays;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** Which of a road's loops can be believed. Each is judged by its own station alone. */
final class LoopHealth {
  /** A lane may be this much lighter than those beside it, and a loop than its usual traffic. */
  private static final double LIGHTEST_LANE = 0.05;

  private static final double LIGHTEST_LOOP = 0.25;

  /** A ramp's loop may span several lanes. */
  private static final int RAMP_LANES = 3;

  private final Corridor corridor;
  private final Loops loops;
  private final UsualTraffic usual;
  private final LoopCheck[] checks;

  /** By loop, the others of its station, or the other on its on-ramp. */
  private final int[][] partners;

  /** A run starts from an empty road, so a loop may have long to wait for its first vehicle. */
  private final boolean[] hasCounted;

  LoopHealth(Scenario scenario, Loops loops, UsualTraffic usual) {
    this.loops = loops;
    this.usual = usual;
    corridor = scenario.corridor();
    checks = new LoopCheck[loops.size()];
    partners = new int[loops.size()][];
    hasCounted = new boolean[loops.size()];
    for (int i = 0; i < checks.length; i++) {
      Loop loop = loops.get(i);
      int lanes = loop.kind() == Loop.Kind.MAINLINE ? 1 : RAMP_LANES;
      checks[i] = new LoopCheck(loop, i, lanes, scenario);
      partners[i] =
          loops.in(loop.segment()).stream()
              .filter(other -> arePartners(loop, loops.get(other)))
              .mapToInt(Integer::intValue)
              .toArray();
    }
  }

  void check(LoopSample sample) {
    for (int i = 0; i < checks.length; i++) {
      checks[i].check(sample, sample.count()[i] == 0 ? fewestExpected(i, sample) : 0);
      hasCounted[i] |= sample.count()[i] > 0;
    }
    for (int i = 0; i < checks.length; i++) {
      if (isSound(i) && checks[i].isRepeating() && isStationFrozen(i, sample)) {
        checks[i].failAsFrozen();
      }
    }
  }

  LoopState state(int loop) {
    return checks[loop].state();
  }

  /** Whether there is such a loop, and its last sample can be used. */
  boolean isSound(int loop) {
    return loop >= 0 && checks[loop].state() == LoopState.SOUND;
  }

  int usableS(int loop) {
    return checks[loop].usableS();
  }

  /** One light or empty lane may repeat itself by chance, but all lanes of a station do not. */
  private boolean isStationFrozen(int i, LoopSample sample) {
    return loops.get(i).kind() == Loop.Kind.MAINLINE
        && Arrays.stream(partners[i])
            .allMatch(other -> checks[other].isRepeating() || Double.isNaN(sample.count()[other]))
        && (sample.count()[i] > 0
            || Arrays.stream(partners[i]).anyMatch(other -> sample.count()[other] > 0));
  }

  private static boolean arePartners(Loop one, Loop other) {
    return !one.equals(other)
        && one.station().equals(other.station())
        && (one.kind() == Loop.Kind.MAINLINE) == (other.kind() == Loop.Kind.MAINLINE);
  }

  private double fewestExpected(int i, LoopSample sample) {
    Loop loop = loops.get(i);
    double beside =
        Arrays.stream(partners[i])
            .filter(this::isSound)
            .mapToDouble(other -> sample.count()[other])
            .filter(count -> count >= 0)
            .average()
            .orElse(0);
    if (beside > 0 && loop.kind() == Loop.Kind.MAINLINE) {
      return isThroughLane(loop) ? LIGHTEST_LANE * beside : 0;
    }
    double usually = hasCounted[i] ? usual.at(loop) * sample.durationS() / 3600 : 0;
    return LIGHTEST_LOOP * Math.max(beside, usually);
  }

  /** A lane that has just begun or is about to end may well be empty. */
  private boolean isThroughLane(Loop loop) {
    int m = loop.segment();
    return corridor.laneIn(Math.max(0, m - 1), m, loop.lane()) >= 0
        && corridor.laneIn(Math.min(corridor.segments().size() - 1, m + 1), m, loop.lane()) >= 0;
  }
}
