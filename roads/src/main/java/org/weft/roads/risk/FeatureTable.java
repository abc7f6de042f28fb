package org.weft.roads.risk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.weft.model.input.BadInputException;
import org.weft.model.risk.Feature;
import org.weft.model.table.Column;
import org.weft.model.table.Table;
import org.weft.model.table.TimeReader;
import org.weft.roads.risk.trajectory.Manoeuvre;

/**
 * Reads a ready table of samples: a label and features, and perhaps segment, task, road, run and
 * time.
 */
public final class FeatureTable {
  private static final int MAX_FEATURES = 200;
  private static final int MAX_TASKS = 1000;
  private static final double MAX_VALUE = 1e9;
  private static final Map<Character, Double> PLAUSIBLE =
      Map.of('D', 400.0, 'S', 55.0, 'M', 75.0, 'F', 10_000.0);
  private static final List<String> RESERVED =
      List.of(
          "label high_risk y segment task road run time_s vehicle vehicle_id id ttc_s drac_ms2"
              .split(" ", -1));

  private final Table table;
  private final Column label;
  private final Optional<Column> segment;
  private final Optional<Column> task;
  private final Optional<Column> road;
  private final Optional<Column> run;
  private final Optional<Column> time;
  private final Optional<Column> vehicle;
  private final List<Column> columns;
  private final boolean[] measured;
  private final double[] plausibleMaxima;
  private final Consumer<String> warnings;
  private final TimeReader times = new TimeReader();
  private final Map<List<String>, Integer> runs = new HashMap<>();
  private final Map<Key, Rows> rows = new LinkedHashMap<>();

  private record Key(String segment, Manoeuvre manoeuvre) {}

  /** A task's samples. Its first row decides which columns it has, for weaves differ in lanes. */
  private record Rows(long firstLine, int[] filled, int[] blank, List<RiskSample> samples) {}

  private FeatureTable(Table table, List<String> chosen, Consumer<String> warnings) {
    this.table = table;
    this.warnings = warnings;
    label = LabelColumn.in(table);
    segment = table.find("segment");
    task = table.find("task");
    road = table.find("road");
    run = table.find("run");
    vehicle = table.find("vehicle", "vehicle_id");
    columns =
        chosen.isEmpty()
            ? candidates(table)
            : chosen.stream().map(table::column).distinct().toList();
    time = table.find("time_s", "time").filter(column -> !columns.contains(column));
    if (columns.isEmpty() || columns.size() > MAX_FEATURES || columns.contains(label)) {
      throw table.error("there must be 1 to 200 columns of features beside the label.");
    }
    measured = new boolean[columns.size()];
    plausibleMaxima = new double[columns.size()];
    for (int k = 0; k < measured.length; k++) {
      Optional<Feature> feature = Feature.parse(columns.get(k).name());
      measured[k] = feature.isPresent();
      plausibleMaxima[k] = feature.map(f -> PLAUSIBLE.get(f.name().charAt(0))).orElse(MAX_VALUE);
    }
    table.shareDecimalMark(columns);
  }

  /**
   * Reads a file.
   *
   * @param chosen the columns of features. If there are none, those named like {@code D11} are
   *     taken, or failing that every column without another meaning.
   * @param segments the segments to keep; all if there are none
   * @param otherwise the task of a table that has no task column
   * @param warnings is told of values that look wrong
   */
  public static RiskDataset read(
      Path file,
      List<String> chosen,
      List<String> segments,
      Manoeuvre otherwise,
      Consumer<String> warnings) {
    try (Table table = Table.open(file, RESERVED)) {
      FeatureTable reader = new FeatureTable(table, chosen, warnings);
      for (long count = 1; table.next(); count++) {
        if (count > RiskTask.MAX_SAMPLES) {
          throw table.error("there are over a million samples. Use a shorter period.");
        }
        reader.add(segments, otherwise);
      }
      if (reader.rows.isEmpty()) {
        throw new BadInputException(
            table.name(),
            segments.isEmpty()
                ? "has no samples. Add a row for each."
                : "has no samples of " + String.join(" or ", segments) + ". Check --segment.");
      }
      String name = String.valueOf(file.getFileName());
      List<RiskTask> tasks = reader.tasks();
      boolean pooled = tasks.stream().anyMatch(task -> RiskTask.roads(task.samples()).size() > 1);
      return new RiskDataset(name, "The labels are those of " + name + ".", tasks, pooled);
    }
  }

  private static List<Column> candidates(Table table) {
    List<String> names = table.columns().stream().map(FeatureTable::nameOf).toList();
    // A fixed order keeps ties and the random baseline the same however columns are arranged.
    List<String> named =
        Feature.all(Feature.MAX_LANES).stream().map(Feature::name).filter(names::contains).toList();
    // "time" is not reserved: among features of other names it may be one, such as a travel time.
    List<Column> reserved = RESERVED.stream().flatMap(name -> table.find(name).stream()).toList();
    return (named.isEmpty() ? names : named)
        .stream().map(table::column).filter(each -> !reserved.contains(each)).toList();
  }

  private static String nameOf(Column column) {
    return Feature.parse(column.name()).map(Feature::name).orElse(column.name());
  }

  private void add(List<String> segments, Manoeuvre otherwise) {
    String id =
        segment
            .map(table::requiredText)
            .orElse(segments.isEmpty() ? RiskTask.UNNAMED : segments.get(0));
    if (!segments.isEmpty() && !segments.contains(id)) {
      return;
    }
    Key key = new Key(id, task.map(this::manoeuvre).orElse(otherwise));
    Rows known = rows.computeIfAbsent(key, first -> startTask());
    for (int k : known.blank()) {
      if (!table.isMissing(columns.get(k))) {
        throw new BadInputException(
            "%s, line %s, column %s"
                .formatted(table.name(), known.firstLine(), columns.get(k).name()),
            "the value is missing. Fill it in, or remove the row.");
      }
    }
    double[] values =
        IntStream.of(known.filled())
            .mapToDouble(k -> table.number(columns.get(k), measured[k] ? 0 : -MAX_VALUE, MAX_VALUE))
            .toArray();
    String roadName = road.map(table::text).orElse("");
    int runNumber =
        runs.computeIfAbsent(
            List.of(roadName, run.map(table::requiredText).orElse("")), first -> runs.size() + 1);
    known
        .samples()
        .add(
            new RiskSample(
                roadName,
                runNumber,
                time.map(at -> times.timeS(table, at, List.of(key, runNumber))).orElse(Double.NaN),
                vehicle.map(table::text).orElse(""),
                Double.NaN,
                Double.NaN,
                LabelColumn.isHighRisk(table, label),
                values));
    for (int k = 0; k < values.length; k++) {
      warnIfAbsurd(known.filled()[k], values[k]);
    }
  }

  /** Warns once for each column. */
  private void warnIfAbsurd(int k, double value) {
    if (value > plausibleMaxima[k]) {
      plausibleMaxima[k] = Double.POSITIVE_INFINITY;
      String problem =
          "is absurd in veh/km for D, m/s for S and M, or veh/h for F. Check the unit.";
      warnings.accept(String.valueOf(table.valueError(columns.get(k), problem).getMessage()));
    }
  }

  private Rows startTask() {
    if (rows.size() == MAX_TASKS) {
      throw table.error("there are over 1,000 tasks. Check the segment column.");
    }
    return new Rows(table.line(), columnsWhere(false), columnsWhere(true), new ArrayList<>());
  }

  private int[] columnsWhere(boolean missing) {
    return IntStream.range(0, columns.size())
        .filter(k -> table.isMissing(columns.get(k)) == missing)
        .toArray();
  }

  private Manoeuvre manoeuvre(Column column) {
    return switch (table.text(column).toLowerCase(Locale.ROOT)) {
      case "merge", "m" -> Manoeuvre.MERGE;
      case "diverge", "d" -> Manoeuvre.DIVERGE;
      default -> throw table.valueError(column, "is not a task. Write merge or diverge.");
    };
  }

  private List<RiskTask> tasks() {
    List<RiskTask> tasks = new ArrayList<>();
    rows.forEach(
        (key, found) -> {
          List<String> names =
              IntStream.of(found.filled()).mapToObj(k -> nameOf(columns.get(k))).toList();
          tasks.add(new RiskTask(key.segment(), key.manoeuvre(), names, found.samples()));
        });
    return tasks;
  }
}
