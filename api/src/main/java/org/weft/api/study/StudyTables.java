package org.weft.api.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.weft.environment.results.DiagnosisFigures;
import org.weft.model.statistics.Estimate;
import org.weft.model.table.CsvWriter;

/** Writes the CSV tables of a comparison or a sweep. */
final class StudyTables {
  private static final List<String> RATIO_MEASURES =
      Stream.concat(
              Stream.of(
                  StoredRun.TIME_SPENT,
                  StoredRun.DELAY,
                  StoredRun.CONFLICTS,
                  StoredRun.HARD_BRAKES),
              DiagnosisFigures.MEASURES.stream())
          .toList();
  private static final List<String> PLACE_MEASURES =
      List.of(
          "storage_veh",
          StoredRun.MAX_QUEUE,
          StoredRun.OVERFLOW,
          StoredRun.MAX_WAIT,
          StoredRun.WAITING_TO_ENTER,
          StoredRun.CONFLICTS,
          StoredRun.HARD_BRAKES);

  private record Place(String kind, String id) {}

  private final Path folder;
  private final List<RunGroup> groups;
  private final boolean isSet;
  private final List<String> measures;

  StudyTables(Path folder, List<RunGroup> groups, boolean isSet) {
    this.folder = folder;
    this.groups = groups;
    this.isSet = isSet;
    // Variants may watch different segments.
    measures =
        groups.stream()
            .flatMap(group -> group.runs().get(0).measures(!isSet).keySet().stream())
            .distinct()
            .toList();
  }

  static String nameOf(Path folder, StoredRun run) {
    return folder.relativize(run.folder()).toString().replace(File.separatorChar, '/');
  }

  /** The condition is the name of the first column. */
  void write(String kind, String condition) {
    List<Map<String, Object>> runs = new ArrayList<>();
    List<Map<String, Object>> roads = new ArrayList<>();
    List<Map<String, Object>> totals = new ArrayList<>();
    List<Map<String, Object>> places = new ArrayList<>();
    for (RunGroup group : groups) {
      group.roads().forEach(road -> places.addAll(placeRows(condition, group.on(road))));
      group.runs().forEach(run -> runs.add(runRow(start(condition, group), group, run)));
      if (isSet) {
        group.roads().forEach(road -> roads.add(roadRow(start(condition, group), group, road)));
        totals.add(setRow(start(condition, group), group));
      } else {
        totals.add(oneRoadRow(start(condition, group), group, kind));
      }
    }
    write("runs.csv", runs);
    write(kind + ".csv", totals);
    write("places.csv", places);
    if (isSet) {
      write("roads.csv", roads);
    }
  }

  private static Map<String, Object> start(String conditionColumn, RunGroup group) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put(conditionColumn, group.condition());
    row.put("controller", group.controller());
    row.put("variant", group.variant());
    return row;
  }

  private Map<String, Object> runRow(Map<String, Object> row, RunGroup group, StoredRun run) {
    if (isSet) {
      row.put("road", run.road());
    }
    row.put("seed", run.seed());
    row.put("training", RunLabel.of(run).training());
    row.put("stage", group.isAdded(run) ? 2 : 1);
    row.put("folder", nameOf(folder, run));
    measures.forEach(measure -> row.put(measure, run.measure(measure)));
    return row;
  }

  private Map<String, Object> oneRoadRow(Map<String, Object> row, RunGroup group, String kind) {
    row.put("seeds", group.seedCount());
    for (String measure : measures) {
      if (kind.equals(Sweep.KIND)) {
        put(row, measure, group.mean(measure));
      } else {
        row.put(measure, group.mean(measure).mean());
      }
      put(row, measure + "_diff", group.paired(measure).difference());
    }
    putOverflow(row, group);
    return row;
  }

  /** The means over one road's seeds, at each entry and then at each place. */
  private List<Map<String, Object>> placeRows(String condition, RunGroup group) {
    Map<Place, List<JsonNode>> byPlace = new LinkedHashMap<>();
    BiConsumer<Place, JsonNode> add =
        (place, figures) -> byPlace.computeIfAbsent(place, first -> new ArrayList<>()).add(figures);
    for (StoredRun run : group.runs()) {
      run.summary()
          .path("entries")
          .forEachEntry((id, at) -> add.accept(new Place("entry", id), at));
      for (JsonNode at : run.summary().path("places")) {
        add.accept(new Place(at.path("kind").asText(), at.path("id").asText()), at);
      }
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    byPlace.forEach(
        (place, seeds) -> {
          Map<String, Object> row = start(condition, group);
          if (isSet) {
            row.put("road", group.runs().get(0).road());
          }
          row.put("kind", place.kind());
          row.put("place", place.id());
          for (String measure : PLACE_MEASURES) {
            double[] values =
                seeds.stream().mapToDouble(at -> StoredRun.number(at, measure)).toArray();
            row.put(measure, Estimate.of(values).mean());
          }
          rows.add(row);
        });
    return rows;
  }

  private Map<String, Object> roadRow(Map<String, Object> row, RunGroup all, String road) {
    RunGroup group = all.on(road);
    row.put("road", road);
    putMeans(row, group);
    for (String measure : RATIO_MEASURES) {
      Estimate ratio = group.paired(measure).ratioByRoad().getOrDefault(road, Estimate.of());
      put(row, measure + "_ratio", ratio);
    }
    return row;
  }

  private Map<String, Object> setRow(Map<String, Object> row, RunGroup group) {
    row.put("roads", group.roads().size());
    putMeans(row, group);
    RATIO_MEASURES.forEach(measure -> put(row, measure + "_ratio", group.paired(measure).ratio()));
    Optional<Map.Entry<String, Estimate>> worst = group.worstRoad();
    row.put("worst_road", worst.map(Map.Entry::getKey).orElse(""));
    row.put("worst_road_ratio", worst.map(road -> road.getValue().mean()).orElse(Double.NaN));
    return row;
  }

  private void putMeans(Map<String, Object> row, RunGroup group) {
    row.put("seeds", group.seedCount());
    measures.forEach(measure -> row.put(measure, group.mean(measure).mean()));
    putOverflow(row, group);
  }

  private static void putOverflow(Map<String, Object> row, RunGroup group) {
    row.put("overflow_share", group.overflowShare());
    row.put("worst_overflow_veh", group.worstOverflowVeh());
  }

  private static void put(Map<String, Object> row, String column, Estimate estimate) {
    row.put(column, estimate.mean());
    row.put(column + "_low", estimate.low());
    row.put(column + "_high", estimate.high());
  }

  private void write(String name, List<Map<String, Object>> rows) {
    try (CsvWriter table =
        CsvWriter.create(folder.resolve(name), List.copyOf(rows.get(0).keySet()))) {
      rows.forEach(row -> table.row(List.copyOf(row.values())));
    }
  }
}
