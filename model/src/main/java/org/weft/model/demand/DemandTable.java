package org.weft.model.demand;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.table.Column;
import org.weft.model.table.Table;
import org.weft.model.table.TableFormat;
import org.weft.model.table.TimeColumns;
import org.weft.model.table.TimeColumns.Meaning;

/** Reads a demand file: a time column, and veh/h for each entry and off-ramp. */
public final class DemandTable {
  /** Each row holds a flow from every entry to every destination. So many take 240 MB. */
  private static final long MOST_FLOWS = 30_000_000;

  private static final String FLOW_ADVICE =
      "Add the column, or rename one. It holds vehicles an hour, so convert counts first: multiply"
          + " those of five minutes by 12.";

  private DemandTable() {}

  /** Reads a file's content. The name appears in messages. */
  public static Demand read(String name, byte[] content, Corridor corridor) {
    return read(name, content, corridor, Optional.empty(), warning -> {});
  }

  /**
   * Reads a file's content. The name appears in messages.
   *
   * @param sheet a workbook's sheet; by default, the one that has the columns
   * @param warnings is told of repaired times and of flows that look wrong
   */
  public static Demand read(
      String name,
      byte[] content,
      Corridor corridor,
      Optional<String> sheet,
      Consumer<String> warnings) {
    byte[] migrated = DemandMigration.toUtf8(content, ids(corridor));
    try (Table table = Table.of(name, migrated, sheet, format(corridor))) {
      return read(table, corridor, MOST_FLOWS, warnings);
    }
  }

  /** Reads a file that was stored with results, as it was read for them. */
  public static Demand readStored(
      String name,
      byte[] content,
      Corridor corridor,
      Optional<String> sheet,
      Consumer<String> warnings) {
    byte[] migrated = DemandMigration.toUtf8(content, ids(corridor));
    try (Table table = Table.of(name, migrated, sheet, format(corridor).trustingFormulas())) {
      return read(table, corridor, Long.MAX_VALUE, warnings);
    }
  }

  private static Demand read(
      Table table, Corridor corridor, long mostFlows, Consumer<String> warnings) {
    List<String> ids = ids(corridor);
    List<Column> named = ids.stream().flatMap(id -> table.find(headings(id)).stream()).toList();
    TimeColumns time = TimeColumns.of(table, List.of(), named);
    List<Column> columns = flowColumns(table, ids);
    DemandRows stamped = new DemandRowReader(table, time, columns).read(warnings);
    DemandRows rows = stamped.onGrid(table.name(), warnings);
    boolean isOneInterval = rows.size() == 1 && rows.rows().get(0).intervalS() >= 1;
    if (rows.size() < 2 && !isOneInterval) {
      throw new BadInputException(
          table.name(),
          "needs at least two rows of flows, or one with an interval such as 07:00-08:00.");
    }
    long mostRows = mostFlows / corridor.entryCount() / (corridor.exitCount() + 1);
    if (rows.size() > mostRows) {
      throw new BadInputException(
          table.name(),
          "has %s rows, and the limit for a road with this many ramps is %s. Use longer rows or a shorter period."
              .formatted(rows.size(), mostRows));
    }
    rows.warnOfAbsurdFlows(table.name(), columns, corridor.segment(0).lanes(), warnings);
    if (time.meaning() == Meaning.UNSTATED
        && new RowPeriods(table.name(), stamped.rows()).looksLikeEnds()) {
      warnings.accept(
          table.name()
              + ": the times look like the ends of intervals, but are read as starts. Name their"
              + " column \"end time\" if they are ends, or \"start time\" if not.");
    }
    // An interval such as 07:00-07:05 gives its start under any heading.
    RowPeriods periods =
        time.meaning() == Meaning.END && Double.isNaN(rows.rows().get(rows.size() - 1).intervalS())
            ? RowPeriods.ofEnds(table.name(), rows.rows())
            : new RowPeriods(table.name(), rows.rows());
    Demand demand =
        Demand.ofCounts(
            corridor,
            periods.boundariesS(),
            rows.flows(0, corridor.entryCount()),
            rows.flows(corridor.entryCount(), ids.size()),
            periods.gaps(warnings));
    rows.warnOfExcessExits(
        table.name(), columns.subList(corridor.entryCount(), ids.size()), demand, warnings);
    return demand;
  }

  private static List<String> ids(Corridor corridor) {
    return Stream.concat(corridor.entryIds().stream(), corridor.exitIds().stream()).toList();
  }

  private static TableFormat format(Corridor corridor) {
    Stream<String> flows = ids(corridor).stream().flatMap(id -> Stream.of(headings(id)));
    return TableFormat.withHeadings(Stream.concat(Stream.of("time"), flows).toList());
  }

  private static String[] headings(String id) {
    return new String[] {id, id + " (veh/h)", id + " (veh/hr)", id + " (vph)"};
  }

  private static List<Column> flowColumns(Table table, List<String> ids) {
    List<Column> columns = new ArrayList<>();
    for (String id : ids) {
      Column column =
          table
              .find(headings(id))
              .orElseThrow(() -> table.missing(FLOW_ADVICE, id, id + " (veh/h)"));
      if (columns.contains(column)) {
        throw table.error(
            column,
            "could be \"%s\" or \"%s\". Give each its own column, spelt exactly."
                .formatted(ids.get(columns.indexOf(column)), id));
      }
      columns.add(column);
    }
    return columns;
  }
}
