package org.weft.model.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private Spelling() {}

  /** A sentence that suggests the nearest known name, or nothing if there are none. */
  public static String suggestion(String written, Collection<String> known) {
    String typed = written.toLowerCase(Locale.ROOT);
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return known.stream()
        .sorted()
        .min(Comparator.comparingInt(name -> distance.apply(typed, name.toLowerCase(Locale.ROOT))))
        .map(nearest -> "Did you mean \"" + nearest + "\"?")
        .orElse("");
  }
}
