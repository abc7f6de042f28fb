package org.weft.model.scenario;

import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The files that a scenario was read from. */
public final class ScenarioFiles {
  private ScenarioFiles() {}

  /** Those that give a setting, included ones too, and those that a setting names. */
  public static List<Path> of(Scenario scenario) {
    Stream<String> settings =
        scenario.settings().config().entrySet().stream()
            .flatMap(setting -> placesOf(setting.getValue().origin()));
    Stream<String> whole = placesOf(scenario.settings().config().origin());
    Stream<String> named = scenario.bundle().files().keySet().stream().map(scenario::sourceOf);
    return Stream.concat(Stream.concat(whole, settings), named)
        .distinct()
        .map(Path::of)
        .filter(Files::isRegularFile)
        .toList();
  }

  /** The files, flags or resources that a value came from. A block may come from several. */
  public static Stream<String> placesOf(ConfigOrigin origin) {
    String lines = ": \\d+(-\\d+)?(,|$)";
    return Arrays.stream(origin.description().replaceFirst("^merge of ", "").split(lines, 0));
  }

  /** The keys and file names that come from the user's flags and files, and not from Weft's. */
  public static Set<String> usersSettings(Scenario scenario) {
    Set<String> own = new TreeSet<>();
    for (Map.Entry<String, ConfigValue> setting : scenario.settings().config().entrySet()) {
      if (!placesOf(setting.getValue().origin()).allMatch(ScenarioFiles::isShipped)) {
        own.add(setting.getKey());
      }
    }
    scenario.bundle().files().keySet().stream()
        .filter(name -> !isShipped(scenario.sourceOf(name)))
        .forEach(own::add);
    return own;
  }

  private static boolean isShipped(String place) {
    Path file = Path.of(place).toAbsolutePath().normalize();
    Path shipped = Scenarios.shippedFolder().toAbsolutePath().normalize();
    return place.startsWith("org/weft/defaults/")
        || (file.startsWith(shipped) && Files.isRegularFile(file));
  }
}
