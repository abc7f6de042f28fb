package org.weft.model.table;

import java.util.regex.Pattern;

/** Parses numbers. Most show their own decimal mark. For one such as 1,234, the caller gives it. */
final class NumberParser {
  private static final Pattern MISSING =
      Pattern.compile("(?i)|-+|–|—|nan|n/?a|null|none|#n/a|#div/0!|#value!|#num!|#ref!");
  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT = form("\\.", "[, '’]");
  private static final Pattern WITH_COMMA = form(",", "[. '’]");
  private static final Pattern NOT_PART_OF_VALUE = Pattern.compile("[, '’]");

  enum Mark {
    POINT,
    COMMA,
    UNKNOWN
  }

  private NumberParser() {}

  /** The decimal mark that a field shows, if it is a number with only one possible. */
  static Mark markOf(String field) {
    int point = field.indexOf('.');
    // Only three decimals could also be a group of thousands.
    if (isPlain(field) && (point < 0 || field.length() - 1 - point != 3)) {
      return point < 0 ? Mark.UNKNOWN : Mark.POINT;
    }
    String text = normalise(field);
    boolean fitsPoint = WITH_POINT.matcher(text).matches();
    if (fitsPoint == WITH_COMMA.matcher(text).matches()) {
      return Mark.UNKNOWN;
    }
    return fitsPoint ? Mark.POINT : Mark.COMMA;
  }

  /** Whether a field is empty, or one of the usual ways to say that there is no value. */
  static boolean isMissing(String field) {
    return field.isEmpty()
        || (!Character.isDigit(field.charAt(field.length() - 1))
            && MISSING.matcher(field).matches());
  }

  static double parse(String field, Mark mark) throws FieldFormatException {
    boolean isReady = isPlain(field) && (mark == Mark.POINT || field.indexOf('.') < 0);
    double value = Double.parseDouble(isReady ? field : standardise(field, mark));
    if (Double.isInfinite(value)) {
      throw new FieldFormatException("is too large a number.");
    }
    return value;
  }

  private static String normalise(String field) {
    return Fields.plain(field).replace('−', '-');
  }

  private static String standardise(String field, Mark mark) throws FieldFormatException {
    String text = normalise(field);
    boolean hasPoint = WITH_POINT.matcher(text).matches();
    if (EITHER_WAY.matcher(text).matches()) {
      if (mark == Mark.UNKNOWN) {
        throw new FieldFormatException(
            "could be %s or a little over %s. Save the file without thousands separators, or with"
                    .formatted(text.replaceAll("[.,]", ""), text.replaceAll("[.,].*", ""))
                + " another number of decimals than three.");
      }
      hasPoint = mark == Mark.POINT;
    } else if (!hasPoint && !WITH_COMMA.matcher(text).matches()) {
      throw new FieldFormatException(
          "is not a number. Write the number alone, converted to the column's unit.");
    }
    String pointed = hasPoint ? text : text.replace(".", "").replace(',', '.');
    return NOT_PART_OF_VALUE.matcher(pointed).replaceAll("");
  }

  /** The usual form. Testing for it first saves matching the patterns on nearly every field. */
  private static boolean isPlain(String field) {
    int digits = 0;
    int points = 0;
    for (int i = field.startsWith("-") ? 1 : 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != '.' || ++points > 1) {
        return false;
      }
    }
    return digits > 0;
  }

  private static Pattern form(String mark, String grouping) {
    return Pattern.compile(
        "[+-]?(?:(?:\\d++|[1-9]\\d{0,2}(?:G\\d{3}){1,5})(?:M\\d*+)?|M\\d++)(?:[eE][+-]?\\d{1,3})?"
            .replace("G", grouping)
            .replace("M", mark));
  }
}
