package org.weft.environment.feed;

import java.util.Arrays;

/**
 * How far a live feed has come. That is the median of its latest readings' times, so that no single
 * detector's wrong clock can move it. While the feed is silent, real time stands in.
 */
final class FeedClock {
  /** A leap further than this must be confirmed by a later time just after it. */
  static final int LEAP_S = 600;

  private final long[] latestS;
  private final int leapS;
  private int next;
  private int added;
  private long reachedS;
  private long leapedToS;
  private long movedNanos;

  /** A clock for a feed of so many channels, which has come to some time. */
  FeedClock(int channels, int periodS, long reachedS) {
    this.reachedS = reachedS;
    leapS = LEAP_S + periodS;
    leapedToS = reachedS;
    latestS = new long[Math.max(3, channels)];
    Arrays.fill(latestS, reachedS);
    movedNanos = System.nanoTime();
  }

  /** Takes the end of a reading's interval. */
  void add(long endS) {
    latestS[next] = endS;
    next = (next + 1) % latestS.length;
    if (++added > latestS.length / 2) {
      update();
    }
  }

  long reachedS() {
    if (added > 0) {
      update();
    }
    return reachedS;
  }

  /** The real time since the feed last moved on. */
  double silentS() {
    return (System.nanoTime() - movedNanos) / 1e9;
  }

  private void update() {
    added = 0;
    long[] sorted = latestS.clone();
    Arrays.sort(sorted);
    long medianS = sorted[(sorted.length - 1) / 2];
    long aheadS = medianS - reachedS;
    boolean confirms =
        medianS > leapedToS && medianS - leapedToS <= leapS && aheadS <= Backlog.LONGEST_GAP_S;
    if (aheadS > 0 && (aheadS <= leapS + silentS() || confirms)) {
      reachedS = medianS;
      movedNanos = System.nanoTime();
    } else if (aheadS > 0) {
      leapedToS = medianS;
    }
  }
}
