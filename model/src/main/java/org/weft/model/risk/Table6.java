package org.weft.model.risk;

import com.typesafe.config.ConfigFactory;
import java.util.Optional;
import java.util.SortedSet;
import org.weft.model.input.Settings;

/** The built-in equations WS1 to WS7, from the paper's Table 6. */
final class Table6 {
  private static final Settings ALL =
      new Settings(ConfigFactory.parseResources(Table6.class, "table6.conf"));

  private Table6() {}

  /** The names of the pairs. */
  static SortedSet<String> names() {
    return ALL.keys();
  }

  /** The pair with a name, in either case. */
  static Optional<RiskEquations> named(String name) {
    return names().stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .map(known -> EquationFile.pair(ALL.block(known)));
  }
}
