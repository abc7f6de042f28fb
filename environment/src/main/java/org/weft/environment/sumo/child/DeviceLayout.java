package org.weft.environment.sumo.child;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a corridor's parts lie in a SUMO network. Lists follow the corridor's numbering.
 *
 * @param sections one for each segment
 * @param entries one for each entry
 * @param exits the loops that count each off-ramp's vehicles
 * @param devices one for each actuator
 * @param places how many places its lanes are sorted into
 */
public record DeviceLayout(
    List<Section> sections,
    List<Entry> entries,
    List<List<String>> exits,
    List<Device> devices,
    int places)
    implements Serializable {

  /** How far before and after a section its trajectories reach. */
  public static final double TRACE_REACH_M = 150;

  /** The entry to which each of the entries' edges belongs. */
  Map<String, Integer> entryByEdge() {
    Map<String, Integer> entryByEdge = new HashMap<>();
    for (int entry = 0; entry < entries.size(); entry++) {
      for (String edge : entries.get(entry).edges()) {
        entryByEdge.put(edge, entry);
      }
    }
    return entryByEdge;
  }

  /** A SUMO lane, which starts {@code offsetM} after the start of its section. */
  public record Lane(String id, double offsetM, double limitMs) implements Serializable {}

  /**
   * A segment.
   *
   * @param id its name in the scenario
   * @param lengthM the length of its edges, without the junctions between them
   * @param limitMs the speed above which a vehicle is speeding
   * @param watched whether it is measured in thirds
   * @param cells the SUMO lanes of each of its lanes, upstream first
   * @param traced for each lane of a weave or a watched segment, its SUMO lanes and those that lead
   *     into and out of it; empty for other segments
   */
  public record Section(
      String id,
      double lengthM,
      double limitMs,
      boolean watched,
      List<List<Lane>> cells,
      List<List<Lane>> traced)
      implements Serializable {
    /** The SUMO lanes of all its cells. */
    public List<Lane> lanes() {
      return cells.stream().flatMap(List::stream).toList();
    }
  }

  /**
   * A way into the mainline.
   *
   * @param edges where its vehicles wait to enter the network
   * @param lanes where they drive before they join
   * @param limitMs the lowest limit on those lanes
   * @param loops the loops that count them as they join
   * @param joinedEdges mainline edges, so that a vehicle that starts on one has joined
   */
  public record Entry(
      List<String> edges,
      List<String> lanes,
      double limitMs,
      List<String> loops,
      List<String> joinedEdges)
      implements Serializable {}

  /** An actuator. */
  public sealed interface Device extends Serializable {}

  /** The sign over a lane of a section. At {@code openKmh} it leaves the road's limits alone. */
  public record Sign(int section, int lane, double openKmh) implements Device {}

  /**
   * A ramp meter.
   *
   * @param signal its traffic light
   * @param green the light's state when it lets vehicles pass
   * @param loops the loops just past its stop line
   * @param capacityVehH the flow that a rate of 1 stands for
   */
  public record Meter(String signal, String green, List<String> loops, double capacityVehH)
      implements Device {}
}
