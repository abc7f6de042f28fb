package org.weft.model.risk;

import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.model.input.Settings;

/** The equations that a segment can name without a file: Weft's own, and the paper's. */
public final class BuiltInEquations {
  /** The name of those that were estimated on drawn roads, as docs/roads/risk.md describes. */
  public static final String GENERAL = "general";

  private static final RiskEquations GENERAL_PAIR =
      EquationFile.pair(
          new Settings(ConfigFactory.parseResources(BuiltInEquations.class, "general.conf")));

  private BuiltInEquations() {}

  /** The names of the pairs. */
  public static List<String> names() {
    return Stream.concat(Stream.of(GENERAL), Table6.names().stream()).toList();
  }

  /** The pair with a name, in either case. */
  public static Optional<RiskEquations> named(String name) {
    return name.equalsIgnoreCase(GENERAL) ? Optional.of(GENERAL_PAIR) : Table6.named(name);
  }
}
