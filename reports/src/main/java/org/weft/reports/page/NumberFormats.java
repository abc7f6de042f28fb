package org.weft.reports.page;

import java.util.Locale;
import org.weft.model.output.Plural;

/** Numbers as a page shows them. One that does not apply is a dash. */
final class NumberFormats {
  static final String MISSING = "–";

  private NumberFormats() {}

  /** About three digits, and all of those before the point: 1,234 or 56.7 or 0.0891. */
  static String brief(double value) {
    if (value == Math.rint(value)) {
      return fixed(value, 0);
    }
    int decimals = 2 - (int) Math.floor(Math.log10(Math.abs(value)));
    return fixed(value, Math.max(0, Math.min(6, decimals)));
  }

  static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return MISSING;
    }
    String digits = String.format(Locale.ROOT, "%,." + decimals + "f", Math.abs(value));
    return value < 0 && digits.matches(".*[1-9].*") ? "−" + digits : digits;
  }

  /** A difference, with its sign. */
  static String signed(double value) {
    return (value > 0 ? "+" : "") + brief(value);
  }

  /** A share of one as a percentage. */
  static String percent(double share) {
    return Double.isFinite(share) ? fixed(100 * share, 1) + "%" : MISSING;
  }

  /** A number of things: "1 seed", "5 seeds". */
  static String count(double number, String thing) {
    return fixed(number, 0) + " " + Plural.noun(Math.round(number), thing);
  }
}
