package org.weft.environment.diagnosis;

import java.util.Arrays;
import java.util.List;
import org.weft.model.control.Diagnosis.Cause;
import org.weft.model.control.Measurement;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Incident;

/**
 * Decides, sample by sample, which bottleneck each segment's delay belongs to. A queue is a row of
 * slow segments, and all of it belongs to the bottleneck at its head.
 */
final class QueueHeads {
  /** Stands for no bottleneck. */
  static final int NONE = -1;

  /**
   * A busy weave is slow well before it breaks down, so a queue is slower than this share of the
   * limit.
   */
  private static final double SLOW_SHARE = 0.5;

  /** Below this veh/km in every lane, slow traffic is a few slow vehicles and no queue. */
  private static final double QUEUE_DENSITY = 20;

  /** A jam that has come loose from its bottleneck travels upstream, and stays that one's. */
  private static final int WAVE_MEMORY_S = 600;

  private static final double WAVE_REACH_M = 3000;

  private final Corridor corridor;
  private final List<Incident> incidents;

  /** By segment, when it last had a queue of its own. */
  private final double[] queuedAtS;

  /**
   * One sample's result, by segment.
   *
   * @param owners the bottleneck that its delay belongs to, or {@link #NONE}
   * @param holdsQueue whether a queue stands right at it
   */
  record Heads(int[] owners, boolean[] holdsQueue) {}

  QueueHeads(Corridor corridor, List<Incident> incidents) {
    this.corridor = corridor;
    this.incidents = incidents;
    queuedAtS = new double[corridor.segments().size()];
    Arrays.fill(queuedAtS, Double.NEGATIVE_INFINITY);
  }

  /** Takes the next sample, and the commands under which it was measured. */
  Heads find(Measurement sample, double[] commands) {
    int count = queuedAtS.length;
    double[] limitsKmh = corridor.segments().stream().mapToDouble(Segment::speedLimitKmh).toArray();
    int[] signedFor = new int[count + 1];
    Arrays.fill(signedFor, NONE);
    for (int a = 0; a < commands.length; a++) {
      if (corridor.actuators().get(a) instanceof Actuator.Sign sign
          && commands[a] < limitsKmh[sign.segment()]) {
        limitsKmh[sign.segment()] = commands[a];
        signedFor[sign.segment()] = sign.bottleneck();
      }
    }
    boolean[] queued = new boolean[count + 1];
    for (int m = 0; m < count; m++) {
      queued[m] = isQueued(sample, m, limitsKmh[m]);
    }
    Heads heads = new Heads(new int[count], new boolean[count]);
    for (int m = count - 1; m >= 0; m--) {
      int signed = Math.max(signedFor[m], signedFor[m + 1]);
      if (!queued[m]) {
        heads.owners[m] =
            signedFor[m] != NONE ? signedFor[m] : ownerWhileFlowing(m, middleS(sample));
      } else if (queued[m + 1]) {
        heads.owners[m] = heads.owners[m + 1];
      } else {
        int found = bottleneckAt(m, queued, middleS(sample));
        heads.owners[m] = found != NONE ? found : signed != NONE ? signed : m;
        noteQueue(heads, m, found != NONE || signed == NONE, sample.timeS());
      }
    }
    addEnds(heads, queued);
    return heads;
  }

  /** What makes a segment a bottleneck, apart from incidents. */
  Cause causeOf(int m) {
    Segment segment = corridor.segment(m);
    Segment before = corridor.segment(Math.max(0, m - 1));
    // The end of a ramp's own lane is part of its merge or its exit.
    int rampLanes = before.onRamp().isPresent() || before.offRamp().isPresent() ? 1 : 0;
    if (segment.onRamp().isPresent()) {
      return segment.isWeave() ? Cause.WEAVE : Cause.MERGE;
    } else if (segment.lanes() < before.lanes() - rampLanes) {
      return Cause.LANE_DROP;
    } else if (segment.speedLimitKmh() < before.speedLimitKmh()) {
      return Cause.LOWER_LIMIT;
    }
    return segment.offRamp().isPresent() ? Cause.EXIT : Cause.UNKNOWN;
  }

  boolean isBlocked(int m, double timeS) {
    return incidents.stream().anyMatch(each -> each.segment() == m && each.isActiveAt(timeS));
  }

  static double middleS(Measurement sample) {
    return sample.timeS() - sample.durationS() / 2.0;
  }

  /** Speed is low before a bottleneck, and may or may not be low in it, or just after it. */
  private int bottleneckAt(int head, boolean[] queued, double timeS) {
    int next = Math.min(head + 1, queuedAtS.length - 1);
    if (isBlocked(next, timeS)) {
      return next;
    } else if (isBlocked(head, timeS) || corridor.entryAt(head) > 0) {
      return head;
    } else if (narrows(next)) {
      return next;
    }
    double aheadM = 0;
    for (int m = head; m < queuedAtS.length && aheadM <= WAVE_REACH_M; m++) {
      if (timeS - queuedAtS[m] <= WAVE_MEMORY_S) {
        return m;
      }
      aheadM += m > head ? corridor.segment(m).lengthM() : 0;
    }
    if (head > 0
        && queued[head - 1]
        && corridor.entryAt(head - 1) > 0
        && corridor.exitAt(head) < 0) {
      return head - 1;
    }
    return causeOf(head) == Cause.UNKNOWN ? NONE : head;
  }

  /**
   * Drivers lose time in a bottleneck, and while they leave a blocked lane, long before it jams.
   */
  private int ownerWhileFlowing(int m, double timeS) {
    if (isBlocked(m, timeS) || narrows(m)) {
      return m;
    }
    return isBlocked(m + 1, timeS) ? m + 1 : NONE;
  }

  private boolean narrows(int m) {
    return causeOf(m) != Cause.EXIT && causeOf(m) != Cause.UNKNOWN;
  }

  /** A queue that only a sign has made is no breakdown, and neither is a wave far upstream. */
  private void noteQueue(Heads heads, int head, boolean isNatural, int timeS) {
    int owner = heads.owners[head];
    if (isNatural) {
      queuedAtS[owner] = timeS;
      heads.holdsQueue[owner] |= Math.abs(owner - head) <= 1;
    }
  }

  /** Vehicles lose time as they come up to a queue, and after it until they are up to speed. */
  private static void addEnds(Heads heads, boolean[] queued) {
    for (int m = 0; m < heads.owners.length; m++) {
      if (!queued[m] && heads.holdsQueue[m]) {
        heads.owners[m] = m;
      } else if (heads.owners[m] == NONE && queued[m + 1]) {
        heads.owners[m] = heads.owners[m + 1];
      } else if (heads.owners[m] == NONE && m > 0 && heads.holdsQueue[m - 1]) {
        heads.owners[m] = m - 1;
      }
    }
  }

  private boolean isQueued(Measurement sample, int m, double limitKmh) {
    double density = 0;
    double flow = 0;
    double densest = 0;
    for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
      density += sample.density()[c];
      flow += sample.density()[c] * sample.speed()[c];
      densest = Math.max(densest, sample.density()[c]);
    }
    return densest >= QUEUE_DENSITY && flow < SLOW_SHARE * limitKmh * density;
  }
}
