package org.weft.model.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;

/** Loads scenarios from files. */
public final class Scenarios {
  private static final List<String> SHIPPED = List.of("weave", "expressway");

  private Scenarios() {}

  /** The folder of shipped configurations, under the system property {@code weft.home}. */
  public static Path shippedFolder() {
    return Path.of(System.getProperty("weft.home", "."), "configs");
  }

  /**
   * Loads a scenario.
   *
   * @param fileOrName a file, or the name of a shipped scenario
   * @param assignments settings as {@code key=value}, of which the last wins
   * @throws BadInputException if the scenario or one of its files is wrong
   */
  public static Scenario load(String fileOrName, String... assignments) {
    Config overrides = ConfigFactory.empty();
    for (String assignment : assignments) {
      overrides = parseAssignment("--set " + assignment, assignment).withFallback(overrides);
    }
    return load(fileOrName, overrides);
  }

  /** Loads a scenario, with settings that take the place of its own. */
  public static Scenario load(String fileOrName, Config overrides) {
    return load(fileOrName, overrides, false);
  }

  /**
   * Loads the copy of a scenario that a folder of results keeps. An earlier release may have run
   * what this one refuses, such as a gap in the demand, and its results must still open.
   */
  public static Scenario loadStored(Path file) {
    return loadStored(file, ConfigFactory.empty());
  }

  /** The same, with settings that take the place of its own. */
  public static Scenario loadStored(Path file, Config overrides) {
    return load(file.toString(), overrides, true);
  }

  static ScenarioBundle bundle(
      String name, Config config, Map<String, byte[]> files, boolean isStored) {
    ConfigRenderOptions plain = ConfigRenderOptions.concise().setFormatted(true).setJson(false);
    return new ScenarioBundle(
        name, config.root().render(plain), files, Origins.of(config), isStored);
  }

  static Scenario load(String fileOrName, Config overrides, boolean isStored) {
    Path file = locate(fileOrName);
    NamedFiles files = new NamedFiles();
    Config given = SegmentChanges.setAside(overrides).withFallback(HoconFile.parse(file));
    Config config = files.gather(Defaults.complete(given));
    ScenarioBundle bundle = bundle(nameOf(file), config, files.contents(), isStored);
    return new Scenario(bundle, file.toString(), config, files.sourcePaths());
  }

  /**
   * Reads {@code key=value}. A value needs no quotes unless it is inside a list or a block. A key
   * may address a segment by its id, as {@code corridor.segments.g1.gantry} does.
   *
   * @param flag the flag as the user wrote it, for messages; it starts with two hyphens
   */
  public static Config parseAssignment(String flag, String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 1) {
      throw new BadInputException(flag, "write a setting as key=value.");
    }
    String value = assignment.substring(equals + 1).strip();
    boolean isHocon = value.matches("(?s)[\\[{\"].*|[\\w.-]+");
    String literal = isHocon ? value : ConfigUtil.quoteString(value);
    return SegmentChanges.setAside(
        HoconFile.parse(flag, assignment.substring(0, equals) + "=" + literal));
  }

  private static String nameOf(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    boolean namedByFolder = whole.endsWith("scenario.conf") && whole.getNameCount() > 1;
    return whole
        .getName(whole.getNameCount() - (namedByFolder ? 2 : 1))
        .toString()
        .replaceFirst("\\.conf$", "");
  }

  private static Path locate(String fileOrName) {
    Path given = Path.of(fileOrName);
    if (Files.isRegularFile(given)) {
      return given;
    }
    if (SHIPPED.contains(fileOrName)) {
      return shippedFolder().resolve(fileOrName + ".conf");
    }
    if (Files.isRegularFile(given.resolve("scenario.conf"))) {
      return given.resolve("scenario.conf");
    }
    throw new BadInputException(
        fileOrName,
        "there is no such scenario. Give a file, or one of " + String.join(", ", SHIPPED) + ".");
  }
}
