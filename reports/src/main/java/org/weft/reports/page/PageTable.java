package org.weft.reports.page;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/**
 * A table on a page, built column by column. Columns of numbers line up on the right.
 *
 * @param <T> what each row shows
 */
final class PageTable<T> {
  private static final Pattern NUMBER = Pattern.compile("(?s)[-+−<]? ?\\d.*|–|");

  /** A verdict. A sign repeats its colour. */
  enum Tone {
    PLAIN(""),
    BETTER("better"),
    WORSE("worse");

    private final String cssClass;

    Tone(String cssClass) {
      this.cssClass = cssClass;
    }
  }

  /**
   * One cell.
   *
   * @param detail a smaller line under the text, or empty
   * @param link a file's path from the page's folder, or empty
   */
  record Cell(String text, String detail, Tone tone, String link) {
    static final Cell MISSING = of(NumberFormats.MISSING);

    static Cell of(String text) {
      return of(text, "");
    }

    static Cell of(String text, String detail) {
      return of(text, detail, Tone.PLAIN);
    }

    static Cell of(String text, String detail, Tone tone) {
      return new Cell(text, detail, tone, "");
    }

    static Cell link(String text, String path) {
      return new Cell(text, "", Tone.PLAIN, path);
    }
  }

  private record Column(String heading, List<Cell> cells, String alignment) {}

  private final List<T> rows;
  private final List<Column> columns = new ArrayList<>();

  PageTable(Collection<T> rows) {
    this.rows = List.copyOf(rows);
  }

  PageTable<T> cell(String heading, Function<T, Cell> cellOf) {
    List<Cell> cells = rows.stream().map(cellOf).toList();
    boolean holdsNumbers = cells.stream().allMatch(cell -> NUMBER.matcher(cell.text()).matches());
    columns.add(new Column(heading, cells, holdsNumbers && !columns.isEmpty() ? "number" : "text"));
    return this;
  }

  PageTable<T> text(String heading, Function<T, String> textOf) {
    return cell(heading, textOf.andThen(Cell::of));
  }

  /** A column of numbers with about three digits. */
  PageTable<T> number(String heading, ToDoubleFunction<T> value) {
    return text(heading, row -> NumberFormats.brief(value.applyAsDouble(row)));
  }

  PageTable<T> number(String heading, int decimals, ToDoubleFunction<T> value) {
    return text(heading, row -> NumberFormats.fixed(value.applyAsDouble(row), decimals));
  }

  /** A column for each measure, from a row's number under the measure's key. */
  PageTable<T> numbers(List<Measure> measures, ToDoubleBiFunction<T, String> value) {
    measures.forEach(each -> number(each.label(), row -> value.applyAsDouble(row, each.key())));
    return this;
  }

  PageTable<T> cells(List<Measure> measures, BiFunction<T, Measure, Cell> cellOf) {
    measures.forEach(each -> cell(each.label(), row -> cellOf.apply(row, each)));
    return this;
  }

  String html() {
    StringBuilder html =
        new StringBuilder("<div class=\"table\" tabindex=\"0\"><table><thead><tr>");
    columns.forEach(column -> html.append(Html.element("th", column.alignment, column.heading)));
    html.append("</tr></thead><tbody>\n");

    for (int row = 0; row < rows.size(); row++) {
      html.append("<tr>");
      for (Column column : columns) {
        html.append(html(column.cells.get(row), column.alignment));
      }
      html.append("</tr>\n");
    }
    return html.append("</tbody></table></div>\n").toString();
  }

  private static String html(Cell cell, String alignment) {
    String text = Html.element("span", cell.tone().cssClass, cell.text());
    if (!cell.link().isEmpty()) {
      text = Html.link(cell.link(), text);
    }
    String detail = cell.detail().isEmpty() ? "" : Html.element("small", "", cell.detail());
    return "<td class=\"" + alignment + "\">" + text + detail + "</td>";
  }
}
