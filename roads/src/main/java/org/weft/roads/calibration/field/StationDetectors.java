package org.weft.roads.calibration.field;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;
import org.weft.roads.calibration.field.FieldOptions.Side;
import org.weft.roads.calibration.field.LaneLabel.Numbered;

/**
 * Each station's detectors under the labels that the files give them. Which lanes the labels mean
 * shows only when every row has been read.
 */
final class StationDetectors {
  private static final LaneLabel ZERO = new Numbered(0);
  private static final LaneLabel ONE = new Numbered(1);

  private final Map<Station, Map<LaneLabel, DetectorSeries>> byLabel = new LinkedHashMap<>();
  private final String files;
  private final ReadingLog log;
  private Side laneOne = Side.OUTER;
  private boolean hasLaneColumn;

  /**
   * Where one lane's readings come from.
   *
   * @param series a detector's readings, which may be none
   * @param share the lane's share of their flow
   */
  record Source(DetectorSeries series, double share) {}

  StationDetectors(List<Station> stations, String files, ReadingLog log) {
    this.files = files;
    this.log = log;
    stations.forEach(station -> byLabel.put(station, new HashMap<>()));
  }

  void countFrom(Side side) {
    laneOne = side;
  }

  /** Says that lanes are named in a column, which users fill with 1 when they have only totals. */
  void sawLaneColumn() {
    hasLaneColumn = true;
  }

  DetectorSeries detector(Station station, LaneLabel label) {
    return of(station).computeIfAbsent(label, first -> new DetectorSeries(station));
  }

  /** Each station's lanes, the outermost first. */
  Map<Station, List<Source>> lanes() {
    settleLaneZero();
    settleMissingLanes();
    Map<Station, List<Source>> lanes = new LinkedHashMap<>();
    byLabel.keySet().forEach(station -> lanes.put(station, lanesOf(station)));
    return lanes;
  }

  private List<Source> lanesOf(Station station) {
    Map<LaneLabel, DetectorSeries> detectors = of(station);
    DetectorSeries total = detectors.get(LaneLabel.TOTAL);
    boolean lacksALane = detectors.size() <= station.lanes();
    if (total != null
        && lacksALane
        && detectors.values().stream().allMatch(one -> 2 * total.size() >= one.size())) {
      detectors.values().stream()
          .filter(one -> one != total)
          .forEach(one -> leaveOut(one, "lane beside its station's total"));
      if (station.isMainline() && station.lanes() > 1) {
        log.warn(
            "Where a station has only totals, they are split evenly over its lanes. The differences"
                + " between lanes were not measured there, so the model cannot learn them.");
      }
      return Collections.nCopies(station.lanes(), new Source(total, 1.0 / station.lanes()));
    }
    if (total != null) {
      leaveOut(total, "total beside its station's lanes");
    }
    List<Source> lanes = new ArrayList<>();
    for (int number = 1; number <= station.lanes(); number++) {
      lanes.add(new Source(detector(station, new Numbered(number)), 1));
    }
    if (laneOne == Side.INNER) {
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
      byLabel.replaceAll((station, detectors) -> countedFromOne(detectors));
      return;
    }
    for (Station station : withZero) {
      DetectorSeries zero = Objects.requireNonNull(of(station).remove(ZERO));
      if (of(station).isEmpty()) {
        of(station).put(LaneLabel.TOTAL, zero);
        log.warn("Where a station has only lane 0, that is read as its total.");
      } else {
        leaveOut(zero, "lane 0 beside the numbered lanes");
        log.warn(
            "Lane 0 is left out as a total or a shoulder, since the readings also reach each"
                + " station's last lane. If it is a running lane, add one to the stations' lanes.");
      }
    }
  }

  /** One station may lack a detector. If all do, the station table and the readings disagree. */
  private void settleMissingLanes() {
    List<Station> wide = stations().filter(s -> s.isMainline() && s.lanes() > 1).toList();
    if (wide.size() < 2
        || wide.stream()
            .anyMatch(
                s -> of(s).isEmpty() || hasLastLane(s) || of(s).containsKey(LaneLabel.TOTAL))) {
      return;
    }
    if (!hasLaneColumn || !wide.stream().allMatch(this::hasLaneOneAlone)) {
      throw new BadInputException(
          files,
          ("has no readings of any mainline station's last lane, such as lane %s of \"%s\". Add"
                  + " them, or correct the lanes in the station table, which do not include shoulders.")
              .formatted(wide.get(0).lanes(), wide.get(0).id()));
    }
    log.warn(
        "Every mainline station has readings of one lane only, and they are read as its total. If"
            + " they are that lane's alone, the demand is too low: export the other lanes too.");
    for (Station station : stations().filter(this::hasLaneOneAlone).toList()) {
      of(station).put(LaneLabel.TOTAL, Objects.requireNonNull(of(station).remove(ONE)));
    }
  }

  private static Map<LaneLabel, DetectorSeries> countedFromOne(Map<LaneLabel, DetectorSeries> all) {
    Map<LaneLabel, DetectorSeries> renumbered = new HashMap<>();
    all.forEach(
        (label, series) ->
            renumbered.put(
                label instanceof Numbered lane ? new Numbered(lane.number() + 1) : label, series));
    return renumbered;
  }

  private void leaveOut(DetectorSeries detector, String reason) {
    log.drop(reason, detector.size(), () -> "station " + detector.station().id());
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

  private Map<LaneLabel, DetectorSeries> of(Station station) {
    return Objects.requireNonNull(byLabel.get(station));
  }
}
