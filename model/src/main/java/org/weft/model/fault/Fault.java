package org.weft.model.fault;

import java.util.List;
import org.weft.model.loop.Loop;
import org.weft.model.road.Corridor;

/**
 * One fault on one target.
 *
 * @param fromS when it starts, from midnight
 * @param toS when it is over
 * @param kind what goes wrong
 * @param target the target's name
 * @param index a segment for a detector fault; otherwise an actuator, or {@link #COORDINATOR}
 * @param probability the chance that it affects a decision, for faults of single messages
 * @param size seconds for a delay, and the relative standard deviation for noise
 * @param jitterS how far a delay may lie from its size, either way
 * @param burstS the mean length of a loss's outages, or 0 if it takes single messages
 */
public record Fault(
    int fromS,
    int toS,
    Kind kind,
    String target,
    int index,
    double probability,
    double size,
    double jitterS,
    double burstS) {
  /** The index that stands for the coordinator. */
  public static final int COORDINATOR = -1;

  /** A fault without jitter or bursts. */
  public Fault(
      int fromS, int toS, Kind kind, String target, int index, double probability, double size) {
    this(fromS, toS, kind, target, index, probability, size, 0, 0);
  }

  /** What can go wrong. */
  public enum Kind {
    /** The actor stops, and a new one starts without its memory. */
    CRASH,
    /** The actor reads its messages only when the fault is over. */
    HANG,
    /** No message passes in either direction. */
    PARTITION,
    /** A request or its answer is lost. */
    LOSS,
    /** A request or its answer is late. */
    DELAY,
    /** Requests and answers arrive twice. */
    DUPLICATE,
    /** Commands arrive as NaN or extremes. */
    GARBAGE,
    /** The actuator keeps its command. */
    STUCK,
    /** Detectors give no readings. */
    DEAD,
    /** Detectors repeat one reading. */
    FROZEN,
    /** Detectors' readings scatter. */
    NOISY;

    /** Whether it affects loops. */
    public boolean strikesDetectors() {
      return this == DEAD || this == FROZEN || this == NOISY;
    }

    /** Whether it affects the link to a box, which all the signs of a gantry share. */
    public boolean strikesLinks() {
      return this == PARTITION || this == LOSS || this == DELAY || this == DUPLICATE;
    }

    boolean affectsSingleMessages() {
      return this == LOSS || this == DELAY || this == DUPLICATE || this == GARBAGE;
    }
  }

  /** The same fault on another target. */
  public Fault on(String otherTarget, int otherIndex) {
    return new Fault(fromS, toS, kind, otherTarget, otherIndex, probability, size, jitterS, burstS);
  }

  /** Whether its target is this loop, or the loop's station or segment. */
  public boolean strikes(Loop loop, Corridor corridor) {
    return kind.strikesDetectors()
        && loop.segment() == index
        && List.of(loop.id(), loop.station(), corridor.segment(index).id()).contains(target);
  }

  /** Whether it is under way at a time. */
  public boolean holdsAt(int timeS) {
    return fromS <= timeS && timeS < toS;
  }
}
