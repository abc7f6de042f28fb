package org.weft.model.output;

/** Counts in messages and pages, for nouns whose plural adds an "s". */
public final class Plural {
  private Plural() {}

  /** "1 seed", or "5 seeds". */
  public static String of(long count, String singular) {
    return count + " " + noun(count, singular);
  }

  /** The noun alone. */
  public static String noun(long count, String singular) {
    return count == 1 ? singular : singular + "s";
  }
}
