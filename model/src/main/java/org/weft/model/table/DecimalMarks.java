package org.weft.model.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weft.model.table.NumberParser.Mark;

/**
 * Each column's decimal mark, as the first rows show it. A column's own numbers decide, then those
 * of the other columns that are read as numbers. An ignored column has no say.
 */
final class DecimalMarks {
  private final Mark implied;
  private final List<TableRow> sample = new ArrayList<>();
  private final Map<Integer, Mark> marks = new HashMap<>();
  private List<Column> shared = List.of();
  private @Nullable Set<Mark> shownByShared;

  DecimalMarks(boolean impliesPoint) {
    implied = impliesPoint ? Mark.POINT : Mark.UNKNOWN;
  }

  void sample(Collection<TableRow> firstRows) {
    sample.addAll(firstRows);
  }

  void shareAmong(Collection<Column> columns) {
    shared = List.copyOf(columns);
    shownByShared = null;
    marks.clear();
  }

  Mark of(Column column) {
    return marks.computeIfAbsent(
        column.index(),
        index -> {
          Set<Mark> shown = shownBy(List.of(column));
          if (shown.isEmpty()) {
            shownByShared = shownByShared == null ? shownBy(shared) : shownByShared;
            shown = shownByShared;
          }
          return shown.size() == 1 ? shown.iterator().next() : implied;
        });
  }

  private Set<Mark> shownBy(List<Column> columns) {
    Set<Mark> shown = EnumSet.noneOf(Mark.class);
    for (TableRow row : sample) {
      for (Column column : columns) {
        if (!row.numericCells().get(column.index())) {
          shown.add(NumberParser.markOf(row.text(column.index())));
        }
      }
    }
    shown.remove(Mark.UNKNOWN);
    return shown;
  }
}
