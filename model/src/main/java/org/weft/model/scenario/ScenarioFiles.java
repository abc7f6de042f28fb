package org.weft.model.scenario;

import com.typesafe.config.ConfigOrigin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
}
