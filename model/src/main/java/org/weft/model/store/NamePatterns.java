package org.weft.model.store;

import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names of files and folders, in which {@code *} stands for any text. */
final class NamePatterns {
  private NamePatterns() {}

  /** Whether a name fits any of the patterns. */
  static Predicate<String> anyOf(Collection<String> patterns) {
    // A manifest may list thousands of plain names, which a regex would try one by one.
    Set<String> plain = Set.copyOf(patterns);
    String regex =
        patterns.stream()
            .filter(pattern -> pattern.contains("*"))
            .map(NamePatterns::regexOf)
            .collect(Collectors.joining("|"));
    return Pattern.compile(regex, Pattern.DOTALL).asMatchPredicate().or(plain::contains);
  }

  private static String regexOf(String pattern) {
    return Arrays.stream(pattern.split("\\*", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining(".*"));
  }
}
