package org.weft.model.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** The text of fields: what is trimmed, what is escaped, and when two headings are the same. */
final class Fields {
  /** Spreadsheets take what follows an apostrophe as text. */
  private static final String ESCAPE = "'";

  private static final Pattern FORMULA = Pattern.compile("(?s)(?!-\\d+(\\.\\d+)?\\z)[=+@-].*");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
  private static final int LONGEST_QUOTE = 60;

  private Fields() {}

  /** The field to write so that a text is no formula, and reads back as it was. */
  static String escape(String text) {
    return needsEscape(text) ? ESCAPE + text : text;
  }

  /** The text that a field stands for. */
  static String text(String field) {
    return field.startsWith(ESCAPE) && needsEscape(field.substring(1))
        ? field.substring(1)
        : tidy(field);
  }

  /** A heading without its case, spacing and punctuation. */
  static String key(String heading) {
    String text = plain(heading).toLowerCase(Locale.ROOT);
    String key = isAscii(text) ? lettersAndDigits(text) : PUNCTUATION.matcher(text).replaceAll("");
    return key.isEmpty() ? heading : key;
  }

  /** The search for a header takes the key of every field in a hundred lines. */
  private static String lettersAndDigits(String ascii) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < ascii.length(); i++) {
      if (Character.isLetterOrDigit(ascii.charAt(i))) {
        kept.append(ascii.charAt(i));
      }
    }
    return kept.toString();
  }

  /** Replaces full-width letters and digits, and special spaces, with the ordinary ones. */
  static String plain(String text) {
    return isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFKC);
  }

  /** A field in quotes and of a length that suits a message. */
  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  private static boolean needsEscape(String text) {
    int apostrophes = 0;
    while (text.startsWith(ESCAPE, apostrophes)) {
      apostrophes++;
    }
    String bare = text.substring(apostrophes);
    boolean mayBeFormula = !bare.isEmpty() && !Character.isLetterOrDigit(bare.charAt(0));
    return (mayBeFormula && FORMULA.matcher(bare).matches()) || !tidy(bare).equals(bare);
  }

  private static String tidy(String field) {
    int from = 0;
    int to = field.length();
    while (from < to && isPadding(field.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(field.charAt(to - 1))) {
      to--;
    }
    String trimmed = field.substring(from, to);
    return isAscii(trimmed) ? trimmed : Normalizer.normalize(trimmed, Normalizer.Form.NFC);
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }
}
