package org.weft.learner.actor;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.weft.environment.results.ScenarioFolder;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioFiles;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;

/**
 * Chooses the roads with which a training resumes. Where only Weft's defaults or shipped files have
 * changed since it began, it goes on with the scenarios that its folder keeps, and without the
 * rules that Weft has gained since.
 */
final class ResumedRoads {
  /** Settings that do not change what is being trained, or that the checkpoint's recipe settles. */
  private static final Predicate<String> OPERATIONAL =
      Pattern.compile(
              "learner\\.(engine|threads)|training\\.(?!rounds|shares|exploration|light).*|deadlines\\..*")
          .asMatchPredicate();

  private static final Config ADDED_SETTINGS =
      ConfigFactory.parseResources(Scenarios.class, "added-settings.conf");

  private static final int KEYS_SHOWN = 3;

  private ResumedRoads() {}

  /**
   * The roads to go on with.
   *
   * @throws BadInputException if the user has changed one
   */
  static ScenarioSet of(Path folder, Checkpoint last, ScenarioSet given, Consumer<String> notes) {
    List<String> names = given.scenarios().stream().map(Scenario::name).toList();
    if (!last.roads().equals(given.isSet() ? names : List.of())) {
      throw CheckpointEntries.trainedWithAnother(folder, "set of roads");
    }
    Set<String> changedByWeft = new TreeSet<>();
    List<Scenario> roads = new ArrayList<>();
    for (Scenario road : given.scenarios()) {
      Path file = given.folderOf(road, ScenarioFolder.in(folder)).resolve(ScenarioSet.FILE);
      Scenario kept = loadKept(file);
      List<String> differences =
          ScenarioFolder.differences(kept, road).stream().filter(OPERATIONAL.negate()).toList();
      Set<String> usersOwn = ScenarioFiles.usersSettings(road);
      for (String key : differences) {
        if (usersOwn.contains(key) || last.usersSettings().contains(key)) {
          throw CheckpointEntries.trainedWithAnother(folder, key);
        }
      }
      // The kept scenario may itself be given, under the name of its folder.
      if (!given.name().equals(last.scenarioName())
          && !differences.stream().allMatch(ADDED_SETTINGS::hasPathOrNull)) {
        throw CheckpointEntries.trainedWithAnother(folder, "scenario");
      }
      changedByWeft.addAll(differences);
      roads.add(
          differences.isEmpty()
              ? road
              : kept.with(road.name(), operationalSettings(road, usersOwn)));
    }
    if (!changedByWeft.isEmpty()) {
      notes.accept(
          "Going on with the scenario in %s, which differs from today's in %s%s."
              .formatted(
                  ScenarioFolder.in(folder),
                  changedByWeft.stream().limit(KEYS_SHOWN).collect(Collectors.joining(", ")),
                  changedByWeft.size() > KEYS_SHOWN ? " and more" : ""));
    }
    return new ScenarioSet(given.name(), roads, given.isSet());
  }

  /** The file's own values come before the added settings, and those before today's defaults. */
  private static Scenario loadKept(Path file) {
    return Scenarios.loadStored(file, HoconFile.parse(file).withFallback(ADDED_SETTINGS));
  }

  private static Config operationalSettings(Scenario road, Set<String> usersOwn) {
    Config given = road.settings().config();
    return usersOwn.stream()
        .filter(OPERATIONAL.and(given::hasPath))
        .map(given::withOnlyPath)
        .reduce(ConfigFactory.empty(), Config::withFallback);
  }
}
