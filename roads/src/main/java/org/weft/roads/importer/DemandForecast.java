package org.weft.roads.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.weft.model.input.BadInputException;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Corridor;
import org.weft.roads.importer.RouteCounts.Count;

/** The demand table: the vehicles that the routes send through each entry and exit. */
final class DemandForecast {
  /** The most that a demand table accepts. */
  private static final long HIGHEST_FLOW_VEH_H = 50_000;

  private static final int MAIN = 0;
  private static final int ELSEWHERE = -1;

  /** How long a run goes on after the last departure, if the configuration ends later still. */
  private static final int LONGEST_CLEARING_S = 3600;

  private final RowGrid grid;
  private final Mainline road;
  private final List<ImportedSegment> segments;
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Integer> onRampColumns = new HashMap<>();
  private final Map<String, Integer> offRampColumns = new HashMap<>();
  private final NavigableMap<Integer, Map<Passage, Count>> rows = new TreeMap<>();
  private int firstUsed = Integer.MAX_VALUE;
  private int lastUsed = -1;

  /**
   * A drive along the mainline, from its edge {@code first} to its edge {@code last}. The edges
   * before and after are empty where the route begins or ends on the mainline.
   */
  private record Passage(String before, int first, int last, String after) {}

  /** The edges appear in messages. */
  private record Column(String id, List<String> edges) {}

  DemandForecast(
      CorridorPlan plan, SumoConfiguration configuration, RouteCounts counts, ImportNotes notes) {
    grid = counts.grid();
    road = plan.road();
    segments = plan.segments();
    counts.rows().forEach((row, byRoute) -> byRoute.forEach((route, n) -> add(row, route, n)));
    if (counts.isCutShort()) {
      notes.warn("A demand table ends within 31 days. Later departures are left out.");
    }
    if (rows.isEmpty()) {
      throw new BadInputException(
          configuration.file().toString(),
          "sends no vehicle along the mainline in the first 31 days. Check its route files and"
              + " times, and that the two edges lie on the carriageway that you meant.");
    }
    columns.add(new Column(Corridor.MAIN_ENTRY, List.of(segmentOf(firstUsed).id())));
    for (ImportedSegment segment : segments) {
      addColumn(segment.onRampId(), segment.joining(), onRampColumns);
      addColumn(segment.offRampId(), segment.leaving(), offRampColumns);
    }
    noteWhatIsNotShown(notes);
    noteEnd(notes);
  }

  /** The mainline's edges on which the main entry's vehicles start, beyond its first segment. */
  List<String> origins() {
    return segmentOf(firstUsed).first() == 0 ? List.of() : segmentOf(firstUsed).edges();
  }

  /** The table's text, in veh/h. */
  String table() {
    StringBuilder text = new StringBuilder();
    int first = firstRow();
    int last = lastRow();
    boolean isLastShort = grid.lengthS(last) < grid.rowS();
    try (CSVPrinter csv = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(text)) {
      csv.print("time");
      csv.printRecord(columns.stream().map(Column::id));
      for (int row = first; row <= last; row++) {
        String start = TimeOfDay.format(grid.startS(row));
        csv.print(isLastShort ? start + " to " + TimeOfDay.format(grid.endS(row)) : start);
        Map<Integer, Count> counts = countsByColumn(row);
        for (int column = 0; column < columns.size(); column++) {
          Count count = counts.get(column);
          csv.print(count == null ? 0 : flowVehH(count, row, columns.get(column)));
        }
        csv.println();
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /** A table needs two rows. */
  private int firstRow() {
    return Math.min(rows.firstKey(), lastRow() - 1);
  }

  /** Up to the configuration's end the road clears, which counts toward the time spent. */
  private int lastRow() {
    if (grid.isOpenEnded()) {
      return Math.max(rows.firstKey() + 1, rows.lastKey());
    }
    double endS = Math.min(grid.endS(), grid.endS(rows.lastKey()) + LONGEST_CLEARING_S);
    return Math.max(1, grid.rowAt(Math.min(endS, RowGrid.LATEST_S) - 1));
  }

  private void noteEnd(ImportNotes notes) {
    int startS = grid.startS(firstRow());
    int endS = grid.endS(lastRow());
    int wholeSamplesS = endS - (endS - startS) % RowGrid.SAMPLE_S;
    if (wholeSamplesS < endS) {
      notes.warn(
          "Your configuration ends at %s. A whole run ends at %s, after its last complete measurement of %s s."
              .formatted(
                  TimeOfDay.format(endS), TimeOfDay.format(wholeSamplesS), RowGrid.SAMPLE_S));
    } else if (!grid.isOpenEnded() && endS < Math.min(grid.endS(), RowGrid.LATEST_S)) {
      notes.add(
          "A run ends at %s, an hour after the last departure and before your configuration's end."
              .formatted(TimeOfDay.format(endS)));
    }
  }

  private void add(int row, List<String> route, Count count) {
    int start = 0;
    for (int i = 0; i < route.size() && count.vehicles() > 0; i++) {
      int index = road.indexOf(route.get(i));
      String after = i + 1 == route.size() ? "" : route.get(i + 1);
      if (index < 0) {
        start = i + 1;
      } else if (road.indexOf(after) != index + 1) {
        String before = start == 0 ? "" : route.get(start - 1);
        Passage passage = new Passage(before, road.indexOf(route.get(start)), index, after);
        rows.computeIfAbsent(row, empty -> new LinkedHashMap<>())
            .merge(passage, count, Count::plus);
        firstUsed = Math.min(firstUsed, passage.first());
        lastUsed = Math.max(lastUsed, passage.last());
        start = i + 1;
      }
    }
  }

  private void noteWhatIsNotShown(ImportNotes notes) {
    if (segmentOf(firstUsed).first() > 0 || segmentOf(lastUsed).last() < road.edges().size() - 1) {
      notes.add(
          ("The routes use the mainline only from %s to %s, so control outside that stretch does"
                  + " nothing. The model carries their traffic from end to end. It predicts better"
                  + " if you import just that stretch.")
              .formatted(road.edges().get(firstUsed).id(), road.edges().get(lastUsed).id()));
    }
    long percent = Math.round(100 * vehicles(this::isNotShown) / vehicles(passage -> true));
    if (percent > 0) {
      notes.warn(
          percent
              + "% of the drives along the mainline begin or end away from its ramps and its ends."
              + " SUMO runs them all, but the demand table cannot show where.");
    }
  }

  private Map<Integer, Count> countsByColumn(int row) {
    Map<Integer, Count> counts = new HashMap<>();
    rows.getOrDefault(row, Map.of())
        .forEach(
            (passage, count) -> {
              counts.merge(entry(passage), count, Count::plus);
              counts.merge(exit(passage), count, Count::plus);
            });
    return counts;
  }

  private long flowVehH(Count count, int row, Column column) {
    long flowVehH = Math.round(count.vehicles() * 3600 / grid.lengthS(row));
    if (flowVehH > HIGHEST_FLOW_VEH_H) {
      throw new BadInputException(
          count.file() + ", line " + count.line(),
          String.format(
              Locale.ROOT,
              "the routes send %,d veh/h into %s at %s, and a demand table holds at most %,d. Lower"
                  + " the flows or their scale, or spread the departures over time.",
              flowVehH,
              String.join(" and ", column.edges()),
              TimeOfDay.format(grid.startS(row)),
              HIGHEST_FLOW_VEH_H));
    }
    return flowVehH;
  }

  private int entry(Passage passage) {
    boolean atStart = passage.first() <= segmentOf(firstUsed).last();
    boolean isMain = passage.first() == 0 || (atStart && passage.before().isEmpty());
    return isMain ? MAIN : onRampColumns.getOrDefault(passage.before(), ELSEWHERE);
  }

  private int exit(Passage passage) {
    return offRampColumns.getOrDefault(passage.after(), ELSEWHERE);
  }

  private boolean isNotShown(Passage passage) {
    return entry(passage) == ELSEWHERE
        || (exit(passage) == ELSEWHERE && passage.last() < segmentOf(lastUsed).first());
  }

  private double vehicles(Predicate<Passage> wanted) {
    return rows.values().stream()
        .flatMap(row -> row.entrySet().stream())
        .filter(count -> wanted.test(count.getKey()))
        .mapToDouble(count -> count.getValue().vehicles())
        .sum();
  }

  private ImportedSegment segmentOf(int edge) {
    return segments.stream().filter(segment -> edge <= segment.last()).findFirst().orElseThrow();
  }

  private void addColumn(String id, List<String> edges, Map<String, Integer> columnsByEdge) {
    if (!edges.isEmpty()) {
      edges.forEach(edge -> columnsByEdge.put(edge, columns.size()));
      columns.add(new Column(id, edges));
    }
  }
}
