package org.weft.model.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.weft.model.demand.DemandRows.Row;
import org.weft.model.input.BadInputException;
import org.weft.model.input.TimeOfDay;
import org.weft.model.table.Column;
import org.weft.model.table.Table;
import org.weft.model.table.TimeColumns;
import org.weft.model.table.TimeReader;

/** Reads the rows of a demand file, and puts them in order with one for each time. */
final class DemandRowReader {
  private static final int DAY_S = 86_400;
  private static final int LATEST_S = 31 * DAY_S;
  private static final int MOST_ROWS = 100_000;
  private static final double HIGHEST_FLOW_VEH_H = 50_000;

  private final Table table;
  private final TimeColumns time;
  private final List<Column> flowColumns;
  private final TimeReader times = new TimeReader();
  private final TimeReader ends = new TimeReader();

  DemandRowReader(Table table, TimeColumns time, List<Column> flowColumns) {
    this.table = table;
    this.time = time;
    this.flowColumns = flowColumns;
  }

  DemandRows read(Consumer<String> warnings) {
    table.shareDecimalMark(flowColumns);
    List<Row> rows = new ArrayList<>();
    while (table.next()) {
      if (rows.size() == MOST_ROWS) {
        throw table.error("a demand table may have " + MOST_ROWS + " rows. Use longer rows.");
      }
      Row row = row();
      if (!times.isDated() && !rows.isEmpty()) {
        requireOrder(rows.get(rows.size() - 1), row);
      }
      rows.add(row);
    }
    rows.sort(Comparator.comparingInt(Row::startS));
    return new DemandRows(fromFirstDay(withoutRepeats(rows, warnings)));
  }

  private Row row() {
    long stampS = Math.round(times.timeS(table, time.stamp()));
    if (stampS < (times.isDated() ? -LATEST_S : 0) || stampS > LATEST_S) {
      throw table.valueError(time.stamp(), "is not within 31 days of the first midnight.");
    }
    double lengthS = time.end().map(end -> lengthS(end, stampS)).orElse(Double.NaN);
    return new Row(
        table.line(),
        (int) stampS,
        Double.isNaN(lengthS) ? times.intervalS() : lengthS,
        flowColumns.stream().mapToDouble(c -> table.number(c, 0, HIGHEST_FLOW_VEH_H)).toArray());
  }

  /** NaN where the column holds something else, as one headed "to" may. */
  private double lengthS(Column end, long startS) {
    try {
      return Math.floorMod(Math.round(ends.timeS(table, end)) - startS, DAY_S);
    } catch (BadInputException noTime) {
      return Double.NaN;
    }
  }

  /** Sorting would turn a typing error, a 12-hour clock or a second day into wrong demand. */
  private void requireOrder(Row before, Row row) {
    if (row.startS() < before.startS()) {
      throw table.valueError(
          time.stamp(),
          "is not later than the row before, at %s. %s"
              .formatted(TimeOfDay.format(before.startS()), TimeReader.ORDER_ADVICE));
    }
  }

  private List<Row> withoutRepeats(List<Row> sorted, Consumer<String> warnings) {
    List<Row> kept = new ArrayList<>();
    boolean hasWarned = false;
    for (Row row : sorted) {
      Row before = kept.isEmpty() ? row : kept.get(kept.size() - 1);
      if (kept.isEmpty() || row.startS() > before.startS()) {
        kept.add(row);
      } else if (!Arrays.equals(row.flows(), before.flows())) {
        throw new BadInputException(
            placeOf(row),
            "has the same time as line %s, but other flows. Give one row for each time: add up"
                    .formatted(before.line())
                + " rows that count classes of vehicle or lanes, and remove any others.");
      } else if (!hasWarned) {
        hasWarned = true;
        warnings.accept(placeOf(row) + ": repeated rows count only once.");
      }
    }
    return kept;
  }

  /** The file's first row need not be on its earliest date. */
  private List<Row> fromFirstDay(List<Row> rows) {
    int shiftS =
        rows.isEmpty() ? 0 : DAY_S * Math.max(0, -Math.floorDiv(rows.get(0).startS(), DAY_S));
    List<Row> moved = new ArrayList<>();
    for (Row row : rows) {
      if (row.startS() + shiftS > LATEST_S) {
        throw new BadInputException(placeOf(row), "is not within 31 days of the first midnight.");
      }
      moved.add(new Row(row.line(), row.startS() + shiftS, row.intervalS(), row.flows()));
    }
    return moved;
  }

  private String placeOf(Row row) {
    return table.name() + ", line " + row.line();
  }
}
