package org.weft.environment.sumo.child;

import java.io.Serializable;
import java.util.List;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.traffic.EdieTotals;

/** The child's answer to a {@link Request}. */
public sealed interface Reply {
  /** The episode has started or ended. */
  record Done() implements Reply, Serializable {}

  /** SUMO refused its files. It may have printed more than the reason says. */
  record Rejected(String reason) implements Reply, Serializable {}

  /**
   * What happened during one advance.
   *
   * @param cells by cell
   * @param thirds by watched section
   * @param entries by entry
   * @param exited vehicles by off-ramp
   * @param vehicleS time spent by all vehicles, waiting ones included
   * @param trips delay and travel times, since the episode began
   * @param counts since the episode began
   * @param events by place, since the episode began
   * @param waits by entry and then for all other edges, since the episode began
   * @param driversHeld whether a sign has changed any driver's values so far
   * @param changes what signs and signals did
   */
  record Reading(
      EdieTotals cells,
      List<EdieTotals> thirds,
      List<EntryCount> entries,
      List<Integer> exited,
      double vehicleS,
      TripTotals trips,
      Counts counts,
      List<Events> events,
      List<Waits> waits,
      boolean driversHeld,
      List<Change> changes)
      implements Reply {}

  /** Vehicles that came to an entry and that joined the mainline, and the queue at the end. */
  record EntryCount(int came, int joined, int queue) {}

  /** Vehicles and events, each counted on its own. */
  record Counts(
      long departed, long arrived, long onRoad, long waiting, long collisions, long teleports) {}

  /** What happened in one place. */
  record Events(long conflicts, long hardBrakes) {}

  /** One vehicle's longest time in an entry's queue, and all vehicles' time waiting to enter. */
  record Waits(int longestS, long waitingToEnterS) {}

  /** Something that an actuator did to the road. */
  sealed interface Change {}

  /** A lane got a new speed limit. */
  record LimitChange(double timeS, String lane, double limitMs) implements Change {}

  /** A signal got a new state. */
  record SignalChange(double timeS, String signal, String state) implements Change {}
}
