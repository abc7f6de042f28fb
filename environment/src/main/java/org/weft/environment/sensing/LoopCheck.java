package org.weft.environment.sensing;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.scenario.Scenario;

/** The health checks of one loop. They follow those of MnDOT's IRIS, with shorter timers. */
final class LoopCheck {
  /** 38 vehicles in 30 s. */
  private static final double CHATTER_VEH_H = 4560;

  private static final double MAX_SPEED_KMH = 250;
  private static final int BAD_DATA_S = 90;
  private static final int MAINLINE_LOCKED_ON_S = 120;
  private static final int RAMP_LOCKED_ON_S = 1800;
  private static final int NO_HITS_S = 4 * 3600;
  private static final double VEHICLES_MISSED = 20;

  /** Traffic never repeats all its figures so often. */
  private static final int REPEATS = 3;

  private static final double SPIKE_PERCENT = 25;
  private static final int SPIKES = 3;
  private static final int SPIKE_MEMORY_S = 600;

  private final Loop loop;
  private final int index;
  private final double mostVehH;
  private final int frozenAfterS;
  private final Deque<Integer> spikesS = new ArrayDeque<>();
  private @Nullable LoopSample previous;
  private LoopState state = LoopState.SOUND;

  // When it last gave a possible sample, had a gap, counted a vehicle and changed.
  private int possibleS;
  private int uncoveredS;
  private int hitS;
  private int changedS;

  private int usableS;
  private int repeats;
  private double missed;
  private boolean jumped;

  LoopCheck(Loop loop, int index, int lanes, Scenario scenario) {
    int startS = scenario.timing().startS();
    frozenAfterS = scenario.settings().seconds("loops.frozen-after");
    this.loop = loop;
    this.index = index;
    mostVehH = lanes * CHATTER_VEH_H;
    possibleS = startS;
    uncoveredS = startS;
    hitS = startS;
    changedS = startS;
    usableS = startS;
  }

  /**
   * Takes the next sample.
   *
   * @param fewestExpected so few vehicles that a sound loop would hardly count less
   */
  void check(LoopSample sample, double fewestExpected) {
    int nowS = sample.timeS();
    boolean isMissing =
        Double.isNaN(sample.count()[index]) || Double.isNaN(sample.occupancy()[index]);
    if (isMissing || !isPossible(sample)) {
      LoopState cause = isMissing ? LoopState.MISSING : LoopState.IMPOSSIBLE;
      state = nowS - possibleS >= BAD_DATA_S || state.hasFailed() ? cause : LoopState.DOUBTFUL;
      return;
    }
    runTimers(sample, fewestExpected);
    int lockedOnS = loop.kind() == Loop.Kind.MAINLINE ? MAINLINE_LOCKED_ON_S : RAMP_LOCKED_ON_S;
    if (nowS - uncoveredS >= Math.max(lockedOnS, 2 * sample.durationS())) {
      fail(LoopState.LOCKED_ON, uncoveredS);
    } else if (missed >= VEHICLES_MISSED || nowS - hitS >= NO_HITS_S) {
      fail(LoopState.NO_HITS, hitS);
    } else if (hitS == nowS
        && uncoveredS == nowS
        && isRepeating()
        && repeats >= mostRepeats(sample)) {
      failAsFrozen();
    } else if (spikesS.size() >= SPIKES) {
      fail(LoopState.SPIKES, nowS);
    } else {
      state = LoopState.SOUND;
      usableS = nowS;
    }
  }

  /** Whether it has repeated one sample, even an empty one, for as long as a frozen loop would. */
  boolean isRepeating() {
    return repeats >= REPEATS && possibleS - changedS >= frozenAfterS;
  }

  void failAsFrozen() {
    fail(LoopState.NO_CHANGE, changedS);
  }

  LoopState state() {
    return state;
  }

  /** When its last usable sample ended. A failure that took time to show dates from its start. */
  int usableS() {
    return usableS;
  }

  /**
   * Few vehicles, or those that a ramp spaces evenly, repeat their figures more often by chance.
   */
  private int mostRepeats(LoopSample sample) {
    return loop.kind() == Loop.Kind.MAINLINE && sample.count()[index] > 2 ? REPEATS : 2 * REPEATS;
  }

  private void fail(LoopState cause, int sinceS) {
    state = cause;
    usableS = Math.min(usableS, sinceS);
  }

  private boolean isPossible(LoopSample sample) {
    double count = sample.count()[index];
    double occupancy = sample.occupancy()[index];
    double speed = sample.speed()[index];
    return count >= 0
        && count * 3600 < mostVehH * Math.max(30, sample.durationS())
        && occupancy >= 0
        && occupancy <= 100
        && (occupancy > 0 || count * 30 <= 2 * sample.durationS())
        && !(speed < 0 || speed > MAX_SPEED_KMH);
  }

  private void runTimers(LoopSample sample, double fewestExpected) {
    int nowS = sample.timeS();
    double occupancy = sample.occupancy()[index];
    boolean isHit = sample.count()[index] > 0 || occupancy > 0;
    possibleS = nowS;
    uncoveredS = occupancy < 100 ? nowS : uncoveredS;
    hitS = isHit ? nowS : hitS;
    missed = isHit ? 0 : missed + fewestExpected;
    boolean isRepeat = previous != null && isSame(sample, previous);
    repeats = isRepeat ? repeats + 1 : 0;
    changedS = isRepeat ? changedS : nowS;
    if (previous != null && loop.kind() == Loop.Kind.MAINLINE) {
      countSpikes(sample, previous);
    }
    previous = sample;
  }

  private boolean isSame(LoopSample one, LoopSample other) {
    return one.count()[index] == other.count()[index]
        && one.occupancy()[index] == other.occupancy()[index]
        && Double.compare(one.speed()[index], other.speed()[index]) == 0;
  }

  /** A spike lasts one sample, and leaves the count and the speed alone, as no jam would. */
  private void countSpikes(LoopSample sample, LoopSample before) {
    double rise = sample.occupancy()[index] - before.occupancy()[index];
    if (jumped && -rise > SPIKE_PERCENT) {
      spikesS.add(sample.timeS());
    }
    jumped =
        rise > SPIKE_PERCENT
            && sample.count()[index] >= 0.8 * before.count()[index]
            && (sample.speed()[index] > 60
                || (!loop.givesSpeed() && before.occupancy()[index] < 10));
    spikesS.removeIf(timeS -> timeS < sample.timeS() - SPIKE_MEMORY_S);
  }
}
