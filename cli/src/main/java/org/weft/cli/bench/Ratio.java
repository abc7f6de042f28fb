package org.weft.cli.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * One result.
 *
 * @param measure what is compared
 * @param numerator one side
 * @param denominator the other
 * @param unit what both are in
 * @param target what the ratio should be, in words
 */
public record Ratio(
    String measure, double numerator, double denominator, String unit, String target) {
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%-58s %8s  %-22s %s / %s %s",
        measure,
        brief(numerator / denominator),
        target,
        brief(numerator),
        brief(denominator),
        unit);
  }

  private static String brief(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(3)).toPlainString()
        : "unknown";
  }
}
