package org.weft.environment.results;

import com.typesafe.config.ConfigValue;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weft.cluster.Versions;
import org.weft.model.input.HoconFile;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.ScenarioSet;

/** The resolved scenario that every folder of results keeps, and that opens like any other. */
public final class ScenarioFolder {
  /** Its name in a folder of results. */
  public static final String NAME = "scenario";

  private ScenarioFolder() {}

  /** Where it lies. */
  public static Path in(Path results) {
    return results.resolve(NAME);
  }

  /** A set keeps each road in a folder of its own, and so opens as a set. */
  public static void write(Path results, ScenarioSet roads) {
    if (roads.isSet()) {
      SafeFiles.delete(in(results).resolve(ScenarioSet.FILE));
    }
    for (Scenario road : roads.scenarios()) {
      Path folder = roads.folderOf(road, in(results));
      String text = "# Resolved with " + Versions.all() + "\n" + road.bundle().settings();
      SafeFiles.replaceAll(folder, road.bundle().files());
      SafeFiles.replace(folder.resolve(ScenarioSet.FILE), text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** The keys of the settings, and the names of the files, in which two scenarios differ. */
  public static List<String> differences(Scenario one, Scenario other) {
    Map<String, Object> ones = values(one.bundle());
    Map<String, Object> others = values(other.bundle());
    return Stream.concat(ones.keySet().stream(), others.keySet().stream())
        .distinct()
        .filter(key -> !Objects.deepEquals(ones.get(key), others.get(key)))
        .toList();
  }

  private static Map<String, Object> values(ScenarioBundle bundle) {
    Map<String, Object> values = new TreeMap<>(bundle.files());
    for (Map.Entry<String, ConfigValue> setting :
        HoconFile.parse(bundle.name(), bundle.settings()).entrySet()) {
      values.put(setting.getKey(), setting.getValue());
    }
    return values;
  }
}
