package org.weft.environment.field;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.weft.environment.field.LaneLabel.Numbered;

/**
 * Each station's detectors under the labels that the files give them. Which lanes the labels mean
 * shows only when every row has been read.
 *
 * @param <D> what stands for one detector
 */
public final class StationDetectors<D extends StationDetectors.Detector> {
  private static final LaneLabel ZERO = new Numbered(0);
  private static final LaneLabel ONE = new Numbered(1);

  private final Map<Station, Map<LaneLabel, D>> byLabel = new LinkedHashMap<>();
  private final BiFunction<Station, LaneLabel, D> newDetector;
  private final ReadingLog log;
  private int firstLane = 1;

  /** One detector's readings. */
  public interface Detector {
    /** How many there are. */
    int size();
  }

  /**
   * Where one lane's readings come from.
   *
   * @param series a detector's readings, which may be none
   * @param share the lane's share of their flow
   */
  public record Source<D>(D series, double share) {}

  /** Stations without detectors so far. Each is made when its label first appears. */
  public StationDetectors(
      List<Station> stations, BiFunction<Station, LaneLabel, D> newDetector, ReadingLog log) {
    this.newDetector = newDetector;
    this.log = log;
    stations.forEach(station -> byLabel.put(station, new HashMap<>()));
  }

  /** The detector with a label of the files. */
  public D detector(Station station, LaneLabel label) {
    return of(station).computeIfAbsent(label, first -> newDetector.apply(station, label));
  }

  /**
   * Each station's lanes, the outermost first. No detector may be added afterwards.
   *
   * @param tables what has read the rows
   * @param onMissingLanes hears the problem if no station has its last lane
   */
  public Map<Station, List<Source<D>>> lanes(
      DetectorTable tables, Consumer<String> onMissingLanes) {
    settleLaneZero();
    settleMissingLanes(tables.hasLaneColumn() && !tables.isWefts(), onMissingLanes);
    Map<Station, List<Source<D>>> lanes = new LinkedHashMap<>();
    byLabel.keySet().forEach(station -> lanes.put(station, lanesOf(station, tables.laneOne())));
    return lanes;
  }

  private List<Source<D>> lanesOf(Station station, LaneSide laneOne) {
    Map<LaneLabel, D> detectors = of(station);
    D total = detectors.get(LaneLabel.TOTAL);
    boolean lacksALane = detectors.size() <= station.lanes();
    if (total != null
        && lacksALane
        && detectors.values().stream().allMatch(one -> 2 * total.size() >= one.size())) {
      detectors.values().stream()
          .filter(one -> one != total)
          .forEach(one -> leaveOut(station, one, "lane beside its station's total"));
      if (station.isMainline() && station.lanes() > 1) {
        log.warn(
            "Where a station has only totals, they are split evenly over its lanes. The differences"
                + " between lanes were not measured there, so the model cannot learn them.");
      }
      return Collections.nCopies(station.lanes(), new Source<>(total, 1.0 / station.lanes()));
    }
    if (total != null) {
      leaveOut(station, total, "total beside its station's lanes");
    }
    List<Source<D>> lanes = new ArrayList<>();
    for (int number = 1; number <= station.lanes(); number++) {
      LaneLabel written = new Numbered(number - 1 + firstLane);
      lanes.add(
          new Source<>(
              detectors.computeIfAbsent(
                  new Numbered(number), unseen -> newDetector.apply(station, written)),
              1));
    }
    if (laneOne == LaneSide.INNER) {
      Collections.reverse(lanes);
    }
    return lanes;
  }

  /** Lane 0 is the first if no station has one more than that leaves room for. */
  private void settleLaneZero() {
    List<Station> withZero = stations().filter(station -> of(station).containsKey(ZERO)).toList();
    if (withZero.isEmpty()) {
      return;
    }
    if (stations().noneMatch(this::hasLastLane)) {
      log.note("The readings count lanes from 0, so their lane 0 is what --lane-1 describes.");
      firstLane = 0;
      byLabel.replaceAll((station, detectors) -> countedFromOne(detectors));
      return;
    }
    for (Station station : withZero) {
      D zero = Objects.requireNonNull(of(station).remove(ZERO));
      if (of(station).isEmpty()) {
        of(station).put(LaneLabel.TOTAL, zero);
        log.warn("Where a station has only lane 0, that is read as its total.");
      } else {
        leaveOut(station, zero, "lane 0 beside the numbered lanes");
        log.warn(
            "Lane 0 is left out as a total or a shoulder, since the readings also reach each"
                + " station's last lane. If it is a running lane, add one to the stations' lanes.");
      }
    }
  }

  /** One station may lack a detector. If all do, the station table and the readings disagree. */
  private void settleMissingLanes(boolean hasLaneColumn, Consumer<String> onMissingLanes) {
    List<Station> wide = stations().filter(s -> s.isMainline() && s.lanes() > 1).toList();
    if (wide.size() < 2
        || wide.stream()
            .anyMatch(
                s -> of(s).isEmpty() || hasLastLane(s) || of(s).containsKey(LaneLabel.TOTAL))) {
      return;
    }
    if (!hasLaneColumn || !wide.stream().allMatch(this::hasLaneOneAlone)) {
      onMissingLanes.accept(
          ("has no readings of any mainline station's last lane, such as lane %s of \"%s\". Add"
                  + " them, or correct the lanes in the station table, which do not include shoulders.")
              .formatted(wide.get(0).lanes(), wide.get(0).id()));
      return;
    }
    log.warn(
        "Every mainline station has readings of one lane only, and they are read as its total. If"
            + " they are that lane's alone, the demand is too low: export the other lanes too.");
    for (Station station : stations().filter(this::hasLaneOneAlone).toList()) {
      of(station).put(LaneLabel.TOTAL, Objects.requireNonNull(of(station).remove(ONE)));
    }
  }

  private Map<LaneLabel, D> countedFromOne(Map<LaneLabel, D> all) {
    Map<LaneLabel, D> renumbered = new HashMap<>();
    all.forEach(
        (label, series) ->
            renumbered.put(
                label instanceof Numbered lane ? new Numbered(lane.number() + 1) : label, series));
    return renumbered;
  }

  private void leaveOut(Station station, D detector, String reason) {
    log.drop(reason, detector.size(), () -> "station " + station.id());
  }

  private boolean hasLastLane(Station station) {
    return of(station).containsKey(new Numbered(station.lanes()));
  }

  private boolean hasLaneOneAlone(Station station) {
    return of(station).size() == 1 && of(station).containsKey(ONE);
  }

  private Stream<Station> stations() {
    return byLabel.keySet().stream();
  }

  private Map<LaneLabel, D> of(Station station) {
    return Objects.requireNonNull(byLabel.get(station));
  }
}
