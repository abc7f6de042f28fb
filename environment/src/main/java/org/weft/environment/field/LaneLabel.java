package org.weft.environment.field;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weft.model.table.Column;
import org.weft.model.table.Table;

/** What a row's lane column says. */
public sealed interface LaneLabel {
  /** All of a station's lanes together. */
  LaneLabel TOTAL = new Total();

  /** Such as 2, 02, 2.0, "Lane 2" or "L2". */
  Pattern NUMBER =
      Pattern.compile(
          "(?:(?:lane|ln|l|ml|gp|main(?:line)?)[\\W_]*){0,2}0*(\\d{1,2})(?:[.,]0+)?(?:e\\+?0+)?");

  /** One lane, with the number that the file gives it. */
  record Numbered(int number) implements LaneLabel {}

  /** See {@link #TOTAL}. */
  record Total() implements LaneLabel {}

  /** A shoulder or a reserved lane, which is no part of the modelled road. */
  record LeftOut(String name) implements LaneLabel {}

  /** The label in the table's current row. */
  static LaneLabel read(Table table, Column column) {
    String text = Normalizer.normalize(table.text(column), Normalizer.Form.NFKC);
    Matcher number = NUMBER.matcher(text.toLowerCase(Locale.ROOT));
    if (number.matches()) {
      return new Numbered(Integer.parseInt(number.group(1)));
    }
    String letters = DetectorColumns.letters(text);
    if (table.isMissing(column) || letters.matches("(all|totals?|sum|combined)(lanes)?")) {
      return TOTAL;
    }
    if (letters.matches("(\\w{0,9}shoulder|hs|emergency|breakdown|hov|carpool|bus)(lane)?\\d?")) {
      return new LeftOut(text);
    }
    throw table.valueError(
        column,
        "names no lane. Write the lane's number, counting from the side that --lane-1 gives, or"
            + " \"total\" for all lanes together, or \"shoulder\" for a lane to leave out.");
  }
}
