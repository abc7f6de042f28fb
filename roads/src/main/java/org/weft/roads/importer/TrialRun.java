package org.weft.roads.importer;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.weft.environment.plant.PlantLostException;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoPlant;
import org.weft.environment.sumo.network.SafeCopy;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.model.control.Limits;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Scenarios;

/** Runs one step of a proposed scenario, so that SUMO's errors show before any long work. */
final class TrialRun {
  private static final Pattern QUOTED = Pattern.compile("(?<!\\w)'([^']+)'");

  private TrialRun() {}

  /**
   * Loads and runs a scenario's file.
   *
   * @throws BadInputException with SUMO's own error and the user's file, if SUMO fails
   */
  static Scenario of(SumoConfiguration configuration, Path file) {
    try (Sumo sumo = new Sumo()) {
      Scenario scenario = Scenarios.load(file.toString());
      try (SumoPlant plant = sumo.open(scenario, 0)) {
        plant.advance(Limits.of(scenario).open());
      }
      return scenario;
    } catch (BadInputException | PlantLostException failure) {
      String folder = file.getParent() + file.getFileSystem().getSeparator();
      String error =
          String.valueOf(failure.getMessage())
              .replace(folder, "the proposed ")
              .replaceFirst("^scenario: ", "");
      for (Path own : configuration.loaded()) {
        String copy = SafeCopy.nameOf(ScenarioBundle.plainName(own.getFileName().toString()));
        error = error.replace(copy, own.getFileName().toString());
      }
      throw new BadInputException(place(configuration, error), error);
    }
  }

  /** SUMO's errors quote ids and seldom name a file, so the ids are looked up in the files. */
  private static String place(SumoConfiguration configuration, String error) {
    List<String> quoted = QUOTED.matcher(error).results().map(id -> id.group(1)).toList();
    Map<String, XmlElement> elements = new HashMap<>();
    for (Path file : configuration.loaded()) {
      SumoConfiguration.readWithIncludes(
          file,
          element -> {
            if (quoted.contains(element.textOrEmpty("id"))) {
              elements.put(element.text("id"), element);
            }
          });
    }
    // The object at fault comes after what it refers to: "The type 'a' for vehicle 'b' is…".
    for (int i = quoted.size() - 1; i >= 0; i--) {
      XmlElement element = elements.get(quoted.get(i));
      if (element != null) {
        return element.file() + ", line " + element.line();
      }
    }
    return configuration.file().toString();
  }
}
