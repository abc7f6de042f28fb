package org.weft.model.control;

import java.util.List;
import java.util.OptionalLong;

/**
 * Counts since a run began, on the whole road. {@code demanded = arrived + onRoad + waiting}.
 * Macroscopic plants count fractions of vehicles. A count of events that a plant cannot measure is
 * {@link #NOT_MEASURED}.
 *
 * @param demanded vehicles whose time to depart has come
 * @param arrived vehicles that have left the network
 * @param onRoad vehicles on the mainline and ramps
 * @param waiting vehicles that could not enter yet
 * @param collisions collisions
 * @param conflicts encounters with a short time to collision
 * @param hardBrakes times that a vehicle braked hard
 * @param teleports vehicles that the plant moved out of a jam or a collision
 * @param places the conflicts and hard brakes by place, which add up to the totals; empty if they
 *     were not measured
 * @param waits one for each entry, in the corridor's order, and then {@link EntryWait#ELSEWHERE} if
 *     vehicles waited at no entry; empty if they were not measured
 */
public record Tally(
    double demanded,
    double arrived,
    double onRoad,
    double waiting,
    long collisions,
    long conflicts,
    long hardBrakes,
    long teleports,
    List<PlaceEvents> places,
    List<EntryWait> waits) {

  /** Stands for a count that the plant cannot measure. */
  public static final long NOT_MEASURED = -1;

  /**
   * The conflicts and hard brakes in one place. A conflict belongs to the follower's place.
   *
   * @param kind what kind of place it is
   * @param id the name of the segment or ramp; {@code junctions} and {@code other} for those kinds
   * @param conflicts encounters with a short time to collision
   * @param hardBrakes times that a vehicle braked hard
   */
  public record PlaceEvents(Kind kind, String id, long conflicts, long hardBrakes) {

    /** The kinds of place, which together cover every lane. */
    public enum Kind {
      /** The lanes of a mainline segment. */
      SEGMENT,
      /** An on-ramp, up to the mainline. */
      ON_RAMP,
      /** An off-ramp. */
      OFF_RAMP,
      /** The lanes inside all of a SUMO network's junctions. */
      JUNCTIONS,
      /** All other lanes of a SUMO network. */
      OTHER
    }
  }

  /**
   * How long vehicles have waited at an entry. Those that still wait are included.
   *
   * @param entry the entry's id, or {@link #ELSEWHERE}
   * @param longestWaitS the longest that one vehicle has been in the entry's queue: waiting to
   *     enter the network, and then driving slowly before the mainline
   * @param waitingToEnterVehH the time that all vehicles have waited to enter the network here
   */
  public record EntryWait(String entry, double longestWaitS, double waitingToEnterVehH) {

    /** Stands for the edges of an imported network that belong to no entry. */
    public static final String ELSEWHERE = "(elsewhere)";
  }

  /** Copies the lists. */
  public Tally {
    places = List.copyOf(places);
    waits = List.copyOf(waits);
  }

  /** Totals without a breakdown by place or entry. */
  public Tally(
      double demanded,
      double arrived,
      double onRoad,
      double waiting,
      long collisions,
      long conflicts,
      long hardBrakes,
      long teleports) {
    this(
        demanded,
        arrived,
        onRoad,
        waiting,
        collisions,
        conflicts,
        hardBrakes,
        teleports,
        List.of(),
        List.of());
  }

  /** One of the counts of events, or nothing if it was not measured. */
  public static OptionalLong measured(long count) {
    return count == NOT_MEASURED ? OptionalLong.empty() : OptionalLong.of(count);
  }
}
