package org.weft.environment.sumo.child;

import java.util.List;
import org.weft.environment.traffic.EdieTotals;

/** Measures every cell, and the thirds of each watched section. */
final class CellSensor {

  /** Network files round speed limits to centimetres a second. */
  private static final double ROUNDING_MS = 0.01;

  private final Tracks tracks;
  private final List<DeviceLayout.Section> sections;
  private EdieTotals cells;
  private List<EdieTotals> thirds;

  CellSensor(Tracks tracks, List<DeviceLayout.Section> sections) {
    this.tracks = tracks;
    this.sections = sections;
    cells = emptyCells();
    thirds = emptyThirds();
  }

  void readSecond() {
    int cell = 0;
    int watched = 0;
    for (DeviceLayout.Section section : sections) {
      for (List<DeviceLayout.Lane> pieces : section.cells()) {
        readCell(cell++, pieces);
      }
      if (section.watched()) {
        readThirds(section, thirds.get(watched++));
      }
    }
  }

  EdieTotals takeCells() {
    EdieTotals taken = cells;
    cells = emptyCells();
    return taken;
  }

  List<EdieTotals> takeThirds() {
    List<EdieTotals> taken = thirds;
    thirds = emptyThirds();
    return taken;
  }

  private void readCell(int cell, List<DeviceLayout.Lane> pieces) {
    for (DeviceLayout.Lane piece : pieces) {
      for (Track vehicle : tracks.on(piece.id())) {
        cells.add(cell, vehicle.speedMs);
      }
    }
  }

  private void readThirds(DeviceLayout.Section section, EdieTotals totals) {
    for (int lane = 0; lane < section.cells().size(); lane++) {
      for (DeviceLayout.Lane piece : section.cells().get(lane)) {
        for (Track vehicle : tracks.on(piece.id())) {
          totals.addToThird(
              lane,
              3 * ((piece.offsetM() + vehicle.positionM) / section.lengthM()),
              vehicle.speedMs,
              vehicle.speedMs > section.limitMs() + ROUNDING_MS);
        }
      }
    }
  }

  private EdieTotals emptyCells() {
    return EdieTotals.zero(sections.stream().mapToInt(section -> section.cells().size()).sum());
  }

  private List<EdieTotals> emptyThirds() {
    return sections.stream()
        .filter(DeviceLayout.Section::watched)
        .map(section -> EdieTotals.zero(3 * section.cells().size()))
        .toList();
  }
}
