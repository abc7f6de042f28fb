package org.weft.api.study;

import com.typesafe.config.ConfigUtil;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weft.model.fault.Fault;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;

/**
 * One line of a fault plan, as a search varies it. Its other keys keep their defaults.
 *
 * @param fromS when it starts, from midnight
 * @param toS when it is over
 */
record PlannedFault(Fault.Kind kind, String target, int fromS, int toS) {
  private static final Comparator<PlannedFault> ORDER =
      Comparator.comparingInt(PlannedFault::fromS)
          .thenComparing(PlannedFault::toS)
          .thenComparing(PlannedFault::kind)
          .thenComparing(PlannedFault::target);

  /** Some faults in the order of their times, so that equal plans are equal lists. */
  static List<PlannedFault> planOf(Stream<PlannedFault> faults) {
    return faults.distinct().sorted(ORDER).toList();
  }

  /** A plan as {@code --faults} reads it. */
  static String textOf(List<PlannedFault> plan) {
    return plan.stream()
        .map(fault -> "  " + fault.line() + "\n")
        .collect(Collectors.joining("", "format = 1\nfaults = [\n", "]\n"));
  }

  /** Such as "ws1-on stuck from 07:10 to 07:40". */
  String describe() {
    return "%s %s from %s to %s"
        .formatted(target, Settings.nameOf(kind), TimeOfDay.format(fromS), TimeOfDay.format(toS));
  }

  private String line() {
    int lengthS = toS - fromS;
    return "{ at = \"%s\", for = %s, kind = %s, target = %s }"
        .formatted(
            TimeOfDay.format(fromS),
            lengthS % 60 == 0 ? lengthS / 60 + "m" : lengthS + "s",
            Settings.nameOf(kind),
            ConfigUtil.quoteString(target));
  }
}
