package org.weft.model.scenario;

import com.typesafe.config.Config;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.weft.model.input.BadInputException;

/**
 * What a command's SCENARIO stands for: one scenario, or a set of roads. A set is a folder of
 * {@code ROAD.conf} files, or of {@code ROAD/scenario.conf} folders.
 *
 * @param name the scenario's or the folder's name
 * @param scenarios at least one, with different names
 * @param isSet whether results are laid out by road, which holds for a folder of one road too
 */
public record ScenarioSet(String name, List<Scenario> scenarios, boolean isSet) {
  /** The name of a scenario's file in a folder of its own. */
  public static final String FILE = "scenario.conf";

  /** The files at the top of a comparison or a sweep, whose names no road can have. */
  public static final List<String> RESERVED_NAMES =
      List.of(
          "summary.json",
          "report.html",
          "runs.csv",
          "roads.csv",
          "places.csv",
          "comparison.csv",
          "sweep.csv");

  /** Checks the roads' names, which become the names of folders. */
  public ScenarioSet {
    scenarios = List.copyOf(scenarios);
    if (scenarios.isEmpty()) {
      throw new BadInputException(
          name, "holds no scenario. Give a folder with a .conf file for each road.");
    }
    Set<String> taken = new HashSet<>(RESERVED_NAMES);
    for (Scenario road : scenarios) {
      if (isSet && !taken.add(road.name().toLowerCase(Locale.ROOT))) {
        throw new BadInputException(
            name, "has a road named " + road.name() + ", and that name is taken. Rename it.");
      }
    }
  }

  /** One scenario. */
  public static ScenarioSet of(Scenario scenario) {
    return new ScenarioSet(scenario.name(), List.of(scenario), false);
  }

  /**
   * Loads a scenario file, a shipped scenario, a folder of scenarios, or a shipped set. A set's
   * roads are in the order of their file names.
   *
   * @param overrides settings that take the place of each scenario's own
   * @throws BadInputException if a scenario is wrong
   */
  public static ScenarioSet load(String fileOrName, Config overrides) {
    return load(fileOrName, overrides, false);
  }

  /** The same, for roads that may have run before. See {@link ScenarioBundle#isStored}. */
  public static ScenarioSet load(String fileOrName, Config overrides, boolean isStored) {
    Optional<Path> folder = folderOf(fileOrName);
    if (folder.isEmpty()) {
      return of(Scenarios.load(fileOrName, overrides, isStored));
    }
    List<Scenario> roads =
        RoadFiles.in(folder.get()).stream()
            .map(file -> Scenarios.load(file.toString(), overrides, isStored))
            .toList();
    String name = String.valueOf(folder.get().toAbsolutePath().normalize().getFileName());
    return new ScenarioSet(name, roads, true);
  }

  /** The first road. Its learner settings hold for a training on the whole set. */
  public Scenario first() {
    return scenarios.get(0);
  }

  /** The files that its roads were read from. */
  public List<Path> files() {
    return scenarios.stream().flatMap(road -> ScenarioFiles.of(road).stream()).toList();
  }

  /** The road that a seed draws. Each is as likely as another. */
  public Scenario draw(long seed) {
    return scenarios.get(drawIndex(seed));
  }

  /**
   * Keeps training off the roads on which controllers are evaluated.
   *
   * @throws BadInputException if a road is in a shipped test set, under whatever name
   */
  public void refuseTestRoads() {
    TestRoads.refuse(scenarios);
  }

  /** The index of the road that a seed draws. */
  public int drawIndex(long seed) {
    return new SplittableRandom(seed).nextInt(scenarios.size());
  }

  /** Where a road's part of some results goes. */
  public Path folderOf(Scenario road, Path results) {
    return isSet ? results.resolve(road.name()) : results;
  }

  /** A shipped name wins over a folder of that name, as it does for one scenario. */
  private static Optional<Path> folderOf(String fileOrName) {
    Path given = Path.of(fileOrName);
    if (TestRoads.SETS.contains(fileOrName) && !Files.isRegularFile(given)) {
      return Optional.of(TestRoads.folder(fileOrName));
    }
    boolean isOneScenario =
        !Files.isDirectory(given)
            || Files.isRegularFile(given.resolve(FILE))
            || List.of("weave", "expressway").contains(fileOrName);
    return isOneScenario ? Optional.empty() : Optional.of(given);
  }
}
