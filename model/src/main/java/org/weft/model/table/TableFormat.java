package org.weft.model.table;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The forms that one kind of table may take. Immutable. */
public final class TableFormat {
  private static final String TIME = "time";
  private static final Set<String> TIME_KEYS =
      TimeColumns.HEADINGS.stream().map(Fields::key).collect(Collectors.toUnmodifiableSet());

  private final Set<String> keys;
  private final Function<List<String>, Optional<List<String>>> headerless;
  private final Optional<Xml> xml;
  private final boolean checksFormulas;

  /**
   * An XML form, which is read as the table that SUMO's xml2csv would make of it.
   *
   * @param description what file is wanted, for messages
   * @param root the root element, or empty for any
   * @param rowElement the element that makes a row
   * @param required columns named {@code element_attribute}, of that element or one around it
   * @param optional more of them, which are blank where the attribute is absent
   */
  public record Xml(
      String description,
      String root,
      String rowElement,
      List<String> required,
      List<String> optional) {}

  private TableFormat(
      Set<String> keys,
      Function<List<String>, Optional<List<String>>> headerless,
      Optional<Xml> xml,
      boolean checksFormulas) {
    this.keys = keys;
    this.headerless = headerless;
    this.xml = xml;
    this.checksFormulas = checksFormulas;
  }

  /**
   * Delimited text or a workbook, with a header.
   *
   * @param expected headings that it may have. They tell the header from a title above it, and the
   *     right sheet from the others. "time" stands for any heading of {@link TimeColumns}, and
   *     counts once, so that a title with a start and an end does not pass for the header.
   */
  public static TableFormat withHeadings(Collection<String> expected) {
    return new TableFormat(
        expected.stream().map(Fields::key).collect(Collectors.toUnmodifiableSet()),
        row -> Optional.empty(),
        Optional.empty(),
        true);
  }

  /**
   * Also accepts a file without a header, whose fields may then be parted by spaces too.
   *
   * @param headings gives the headings of a file that starts with a row, if it knows such rows
   */
  public TableFormat orHeaderless(Function<List<String>, Optional<List<String>>> headings) {
    return new TableFormat(keys, headings, xml, checksFormulas);
  }

  /** Also accepts XML. */
  public TableFormat orXml(Xml form) {
    return new TableFormat(keys, headerless, Optional.of(form), checksFormulas);
  }

  /** Takes whatever was saved with a workbook's formulas, even if they were never calculated. */
  public TableFormat trustingFormulas() {
    return new TableFormat(keys, headerless, xml, false);
  }

  boolean checksFormulas() {
    return checksFormulas;
  }

  Optional<Xml> xml() {
    return xml;
  }

  /** How well a row would serve as the table's first. */
  HeaderMatch match(List<String> fields) {
    List<String> texts = fields.stream().filter(text -> !text.isEmpty()).toList();
    int matches =
        (int)
            texts.stream()
                .map(Fields::key)
                .map(
                    key ->
                        keys.contains(TIME) && TIME_KEYS.contains(key) && !keys.contains(key)
                            ? TIME
                            : key)
                .distinct()
                .filter(keys::contains)
                .count();
    Optional<List<String>> implied = matches == 0 ? headerless.apply(fields) : Optional.empty();
    // Every row of a headerless file ranks the same, so that its first wins. A row of times is
    // taken too, so that the error can say that the table is transposed.
    return implied.isPresent() || (matches == 0 && Header.isRowOfTimes(texts))
        ? new HeaderMatch(1, Integer.MAX_VALUE, implied)
        : new HeaderMatch(matches, texts.size(), Optional.empty());
  }
}
