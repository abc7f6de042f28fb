package org.weft.model.output;

import java.math.BigDecimal;

/** Numbers in sentences, the same in every locale, and cheap enough for every control step. */
public final class Decimals {
  private Decimals() {}

  /** "34". */
  public static String none(double value) {
    return Long.toString(Math.round(value));
  }

  /** "34.2". */
  public static String one(double value) {
    return BigDecimal.valueOf(Math.round(value * 10), 1).toString();
  }

  /** "0.45". */
  public static String two(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).toString();
  }

  /** "60" or "62.5". */
  public static String upToOne(double value) {
    return Math.round(value * 10) % 10 == 0 ? none(value) : one(value);
  }

  /** A share as "4.5%" or "15%". */
  public static String percent(double share) {
    return upToOne(100 * share) + "%";
  }

  /** Seconds as "90 s" or "4 min". */
  public static String duration(int seconds) {
    return seconds > 0 && seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
  }
}
