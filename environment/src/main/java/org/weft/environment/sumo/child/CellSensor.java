package org.weft.environment.sumo.child;

import java.util.List;
import org.weft.environment.sumo.driver.SumoDriver;
import org.weft.environment.traffic.EdieTotals;

/**
 * Measures every cell by asking its lanes, so that SUMO has no area detector to update at each
 * step.
 */
final class CellSensor {
  private final SumoDriver sumo;
  private final StoppedVehicles stopped;
  private final String[][] lanesByCell;
  private EdieTotals totals;

  CellSensor(SumoDriver sumo, List<DeviceLayout.Section> sections, StoppedVehicles stopped) {
    this.sumo = sumo;
    this.stopped = stopped;
    lanesByCell =
        sections.stream()
            .flatMap(section -> section.cells().stream())
            .map(cell -> cell.stream().map(DeviceLayout.Lane::id).toArray(String[]::new))
            .toArray(String[][]::new);
    totals = EdieTotals.zero(lanesByCell.length);
  }

  void readSecond() {
    for (int cell = 0; cell < lanesByCell.length; cell++) {
      for (String lane : lanesByCell[cell]) {
        int vehicles = sumo.vehicleCount(lane);
        if (vehicles > 0) {
          totals.vehicleS()[cell] += vehicles;
          totals.vehicleM()[cell] += sumOfSpeeds(lane, vehicles);
        }
      }
    }
  }

  EdieTotals take() {
    EdieTotals taken = totals;
    totals = EdieTotals.zero(lanesByCell.length);
    return taken;
  }

  /** SUMO leaves vehicles at a scheduled stop out of a lane's mean speed, but counts them. */
  private double sumOfSpeeds(String lane, int vehicles) {
    return stopped.anyOn(lane)
        ? sumo.vehiclesOn(lane).stream().mapToDouble(sumo::speed).sum()
        : vehicles * sumo.meanSpeed(lane);
  }
}
