package org.weft.reports.page;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;
import org.weft.model.table.Column;
import org.weft.model.table.Table;

/** Some columns of a result file, held in memory. A blank number is NaN. */
record ResultTable(Path file, List<Row> list) {
  /** The columns that place a row, and so may not be blank. */
  private static final List<String> KEYS =
      List.of("time_s", "from_s", "to_s", "lane", "episode", "seeds", "failed_share");

  /** The columns that an older file may lack, which are then blank. */
  private static final Predicate<String> OPTIONAL =
      Pattern.compile(
              "training|stage|peak_veh|peak_s|uncontrolled_reward|clip_fraction|explained_variance|hard_brakes_ratio(_low|_high)?|((road_)?delay_veh_h"
                  + "|waiting_to_enter_veh_h|overflow_veh|max_wait_s)(_diff)?(_low|_high)?")
          .asMatchPredicate();

  /** The columns of text that an older file may lack, which are then empty. */
  private static final List<String> OPTIONAL_TEXTS = List.of("reason", "baseline_source");

  /** One row. */
  record Row(List<String> textNames, List<String> texts, List<String> names, double[] numbers) {
    String text(String column) {
      int index = textNames.indexOf(column);
      return index < 0 && OPTIONAL_TEXTS.contains(column) ? "" : texts.get(index);
    }

    double number(String column) {
      int index = names.indexOf(column);
      return index < 0 && OPTIONAL.test(column) ? Double.NaN : numbers[index];
    }
  }

  static ResultTable read(Path file, List<String> textNames, List<String> numberNames) {
    if (!Files.exists(file)) {
      throw new BadInputException(file.toString(), "is missing. " + SummaryReader.REMEDY);
    }
    List<Row> rows = new ArrayList<>();
    List<String> expected = Stream.concat(textNames.stream(), numberNames.stream()).toList();
    try (Table table = Table.open(file, expected)) {
      List<String> found =
          textNames.stream()
              .filter(name -> !OPTIONAL_TEXTS.contains(name) || table.find(name).isPresent())
              .toList();
      List<Column> texts = found.stream().map(name -> column(table, heading(table, name))).toList();
      List<String> names =
          numberNames.stream()
              .filter(name -> !OPTIONAL.test(name) || table.find(name).isPresent())
              .toList();
      List<Column> numbers = names.stream().map(name -> column(table, name)).toList();
      while (table.next()) {
        double[] values = new double[numbers.size()];
        for (int i = 0; i < values.length; i++) {
          Column column = numbers.get(i);
          values[i] =
              KEYS.contains(names.get(i)) ? table.number(column) : table.numberOrNaN(column);
        }
        rows.add(new Row(found, texts.stream().map(table::text).toList(), names, values));
      }
    }
    return new ResultTable(file, rows);
  }

  /** Like {@link #read}, for a file that must have a row. */
  static ResultTable readSome(Path file, List<String> textNames, List<String> numberNames) {
    ResultTable rows = read(file, textNames, numberNames);
    if (rows.isEmpty()) {
      throw rows.error("has no rows.");
    }
    return rows;
  }

  /** Pages call a row by its variant, which is its controller where a file names none. */
  private static String heading(Table table, String name) {
    return name.equals("controller") && table.find("variant").isPresent() ? "variant" : name;
  }

  /** The exact heading comes first, since ids such as a-b and a_b differ only in punctuation. */
  private static Column column(Table table, String name) {
    return table.columns().stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .orElseGet(() -> table.column(name));
  }

  int size() {
    return list.size();
  }

  boolean isEmpty() {
    return list.isEmpty();
  }

  Row row(int index) {
    return list.get(index);
  }

  Row last() {
    return list.get(list.size() - 1);
  }

  double[] numbers(String column) {
    return list.stream().mapToDouble(row -> row.number(column)).toArray();
  }

  List<String> texts(String column) {
    return list.stream().map(row -> row.text(column)).toList();
  }

  ResultTable where(Predicate<Row> wanted) {
    return new ResultTable(file, list.stream().filter(wanted).toList());
  }

  ResultTable where(String column, String text) {
    return where(row -> row.text(column).equals(text));
  }

  /** The rows that have a number in a column. */
  ResultTable with(String column) {
    return where(row -> !Double.isNaN(row.number(column)));
  }

  ResultTable sortedBy(String column) {
    return new ResultTable(
        file, list.stream().sorted(Comparator.comparingDouble(row -> row.number(column))).toList());
  }

  /** These rows with one more number in each. */
  ResultTable plus(String column, ToDoubleFunction<Row> formula) {
    List<Row> longer = new ArrayList<>();
    for (Row row : list) {
      double[] numbers = Arrays.copyOf(row.numbers, row.numbers.length + 1);
      numbers[row.numbers.length] = formula.applyAsDouble(row);
      List<String> names = Stream.concat(row.names.stream(), Stream.of(column)).toList();
      longer.add(new Row(row.textNames, row.texts, names, numbers));
    }
    return new ResultTable(file, longer);
  }

  ResultTable slice(int from, int to) {
    return new ResultTable(file, list.subList(from, to));
  }

  /** The rows by their text in a column, in the order in which each text first appears. */
  Map<String, ResultTable> groupBy(String column) {
    return list.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.text(column),
                LinkedHashMap::new,
                Collectors.collectingAndThen(
                    Collectors.toList(), rows -> new ResultTable(file, rows))));
  }

  /** The rows, with those together that have the same text in a column. */
  List<Row> listBy(String column) {
    return groupBy(column).values().stream().flatMap(rows -> rows.list.stream()).toList();
  }

  BadInputException error(String problem) {
    return new BadInputException(file.toString(), problem + " " + SummaryReader.REMEDY);
  }
}
