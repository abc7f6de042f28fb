package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.weft.environment.sumo.child.DeviceLayout;
import org.weft.environment.sumo.child.LimitRules.Blockage;
import org.weft.model.scenario.Incident;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/** Places a scenario's incidents on SUMO's lanes. */
final class BlockedLanes {
  /**
   * A vehicle that stopped dead on a blocked lane's first metres could never leave it, and the next
   * lane would wait for it. So the lane's traffic first crawls for this long.
   */
  private static final int CRAWL_S = 30;

  private BlockedLanes() {}

  /** The blockages within the run. Those of one lane are joined where they overlap or touch. */
  static List<Blockage> of(Scenario scenario, DeviceLayout layout) {
    Timing run = scenario.timing();
    Map<String, List<Blockage>> byLane = new TreeMap<>();
    for (Incident incident :
        scenario.incidents().stream().sorted(Comparator.comparingInt(Incident::startS)).toList()) {
      int startS = Math.max(incident.startS(), run.startS());
      int stillS = startS == run.startS() ? startS : Math.min(startS + CRAWL_S, incident.endS());
      if (startS < Math.min(incident.endS(), run.endS())) {
        for (int cell : incident.lanes()) {
          for (DeviceLayout.Lane lane :
              layout.sections().get(incident.segment()).cells().get(cell)) {
            append(
                byLane.computeIfAbsent(lane.id(), id -> new ArrayList<>()),
                new Blockage(lane.id(), startS, stillS, incident.endS()));
          }
        }
      }
    }
    return byLane.values().stream().flatMap(List::stream).toList();
  }

  /** The time during which any lane is blocked. */
  static int durationS(List<Blockage> blockages) {
    List<Blockage> joined = new ArrayList<>();
    blockages.stream()
        .sorted(Comparator.comparingInt(Blockage::startS))
        .forEach(blockage -> append(joined, blockage));
    return joined.stream().mapToInt(blockage -> blockage.endS() - blockage.startS()).sum();
  }

  private static void append(List<Blockage> earlier, Blockage next) {
    int last = earlier.size() - 1;
    if (last >= 0 && earlier.get(last).endS() >= next.startS()) {
      Blockage open = earlier.get(last);
      earlier.set(
          last,
          new Blockage(
              open.lane(), open.startS(), open.stillS(), Math.max(open.endS(), next.endS())));
    } else {
      earlier.add(next);
    }
  }
}
