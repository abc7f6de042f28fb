package org.weft.model.scenario;

import com.typesafe.config.Config;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weft.model.input.HoconFile;
import org.weft.model.store.LockedFolder;

/** Finds the scenarios in a folder, beside which may lie calibrations, fault plans and the like. */
final class RoadFiles {
  private static final List<String> REQUIRED = List.of("corridor", "demand");

  private RoadFiles() {}

  /**
   * A file with neither a corridor nor a demand is no road. One with only one of them is a road
   * with a mistake, unless another file includes it.
   */
  static List<Path> in(Path folder) {
    Map<Path, Config> candidates = new LinkedHashMap<>();
    for (String name : LockedFolder.namesIn(folder)) {
      Path entry = folder.resolve(name);
      Path file = Files.isDirectory(entry) ? entry.resolve(ScenarioSet.FILE) : entry;
      if (Files.isRegularFile(file) && file.toString().endsWith(".conf")) {
        candidates.put(file, HoconFile.parse(file));
      }
    }
    Set<Path> included = new HashSet<>();
    candidates.forEach(
        (file, config) ->
            config.root().values().stream()
                .flatMap(value -> ScenarioFiles.placesOf(value.origin()))
                .map(place -> Path.of(place).normalize())
                .filter(place -> !place.equals(file.normalize()))
                .forEach(included::add));
    List<Path> roads = new ArrayList<>();
    candidates.forEach(
        (file, config) -> {
          long given = REQUIRED.stream().filter(config.root()::containsKey).count();
          if (given == REQUIRED.size() || (given > 0 && !included.contains(file.normalize()))) {
            roads.add(file);
          }
        });
    return roads;
  }
}
