package org.weft.model.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.weft.model.table.Column;
import org.weft.model.table.CsvWriter;
import org.weft.model.table.TimeGrid;

/**
 * The rows of a demand file as they were read.
 *
 * @param rows in rising order of time
 */
record DemandRows(List<Row> rows) implements TimeGrid.Series {
  private static final double BUSIEST_LANE_VEH_H = 3600;
  private static final double BUSIEST_RAMP_VEH_H = 8000;
  private static final double ROUNDING_VEH_H = 10;
  private static final double QUIETEST_PEAK_VEH_H = 100;

  /**
   * One row.
   *
   * @param line where the file has it
   * @param startS its time stamp
   * @param intervalS how long it says that it lasts, or NaN
   * @param flows veh/h for the mainline, each on-ramp and each off-ramp
   */
  record Row(long line, int startS, double intervalS, double[] flows) {}

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public double timeS(int row) {
    return rows.get(row).startS();
  }

  @Override
  public boolean repeatsValues(int row) {
    return Arrays.equals(rows.get(row).flows(), rows.get(row - 1).flows());
  }

  /** Moves stamps that miss a regular grid by seconds onto it. Uneven rows stay as they are. */
  DemandRows onGrid(String file, Consumer<String> warnings) {
    Optional<TimeGrid> found = TimeGrid.of(List.of(this));
    if (found.isEmpty() || isRegular(found.get().intervalS())) {
      return this;
    }
    TimeGrid grid = found.get();
    List<Row> moved = new ArrayList<>();
    for (int r = 0; r < size(); r++) {
      Row row = rows.get(r);
      int startS = (int) grid.timeOf(grid.intervalAt(row.startS()));
      boolean isListedAgain = r > 0 && moved.get(moved.size() - 1).startS() == startS;
      if (!grid.isNear(row.startS()) || (isListedAgain && !repeatsValues(r))) {
        return this;
      }
      if (!isListedAgain) {
        moved.add(new Row(row.line(), startS, row.intervalS(), row.flows()));
      }
    }
    warnings.accept(
        "%s: the times are a few seconds off a row every %s s, and are read as exactly that."
            .formatted(file, grid.intervalS()));
    return new DemandRows(moved);
  }

  double[][] flows(int fromColumn, int toColumn) {
    return rows.stream()
        .map(row -> Arrays.copyOfRange(row.flows(), fromColumn, toColumn))
        .toArray(double[][]::new);
  }

  /** At most one warning for each column, of which the first is the mainline's. */
  void warnOfAbsurdFlows(String file, List<Column> columns, int lanes, Consumer<String> warnings) {
    for (int c = 0; c < columns.size(); c++) {
      int column = c;
      Row peak =
          rows.stream().max(Comparator.comparingDouble(r -> r.flows()[column])).orElseThrow();
      double highest = peak.flows()[column];
      Optional<Row> suspect = Optional.of(peak);
      String problem;
      if (highest > (column == 0 ? lanes * BUSIEST_LANE_VEH_H : BUSIEST_RAMP_VEH_H)) {
        problem = "is far more than the road can carry. Check the unit.";
      } else if (column == 0 && highest > 0 && highest < QUIETEST_PEAK_VEH_H) {
        problem = "is the mainline's highest flow. Check the unit and the thousands separator.";
      } else {
        suspect = lostThousands(column);
        problem = "stands beside flows of hundreds. Check the thousands separator.";
      }
      suspect.ifPresent(
          row ->
              warnings.accept(
                  "%s, line %s, column %s: %s veh/h %s"
                      .formatted(
                          file,
                          row.line(),
                          columns.get(column).name(),
                          CsvWriter.format(row.flows()[column]),
                          problem)));
    }
  }

  /**
   * At most one warning, for the first off-ramp whose count is more than the flow that reaches it.
   */
  void warnOfExcessExits(
      String file, List<Column> exits, Demand demand, Consumer<String> warnings) {
    for (int r = 0; r < size(); r++) {
      double[] counts = rows.get(r).flows();
      int entries = counts.length - exits.size();
      for (int exit = 0; exit < exits.size(); exit++) {
        double leaving = 0;
        for (int entry = 0; entry < entries; entry++) {
          leaving += demand.flow(r, entry, exit);
        }
        if (counts[entries + exit] > leaving + ROUNDING_VEH_H) {
          warnings.accept(
              "%s, line %s, column %s: only %s veh/h reach this off-ramp, so no more can take it."
                  .formatted(
                      file, rows.get(r).line(), exits.get(exit).name(), Math.round(leaving)));
          return;
        }
      }
    }
  }

  /** A flow such as 1.066 next to one such as 846. */
  private Optional<Row> lostThousands(int column) {
    for (int r = 0; r < size(); r++) {
      double flow = rows.get(r).flows()[column];
      double neighbour =
          Math.max(
              rows.get(Math.max(0, r - 1)).flows()[column],
              rows.get(Math.min(size() - 1, r + 1)).flows()[column]);
      if (flow > 1 && flow % 1 != 0 && neighbour > 200 * flow) {
        return Optional.of(rows.get(r));
      }
    }
    return Optional.empty();
  }

  private boolean isRegular(int intervalS) {
    return rows.stream().allMatch(row -> (row.startS() - rows.get(0).startS()) % intervalS == 0);
  }
}
