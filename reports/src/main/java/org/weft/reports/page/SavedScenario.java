package org.weft.reports.page;

import java.nio.file.Files;
import java.nio.file.Path;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;
import org.weft.model.loop.Sensors;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.scenario.Timing;

/** The copy of its scenario that a results folder holds. */
final class SavedScenario {
  private SavedScenario() {}

  static Scenario in(Path folder) {
    return Scenarios.loadStored(fileIn(folder));
  }

  /** What its controllers read. Earlier releases had exact sensors, and no key for them. */
  static Sensors sensors(Path folder) {
    Settings saved = new Settings(HoconFile.resolve(HoconFile.parse(fileIn(folder))));
    return saved.has("sensors") ? saved.choice("sensors", Sensors.class) : Sensors.EXACT;
  }

  private static Path fileIn(Path folder) {
    Path file = folder.resolve("scenario").resolve("scenario.conf");
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file.toString(), "is missing. " + SummaryReader.REMEDY);
    }
    return file;
  }

  /** When its runs start and end, as a page tells it. */
  static String window(Scenario scenario) {
    Timing timing = scenario.timing();
    return TimeOfDay.format(timing.startS()) + "–" + TimeOfDay.format(timing.endS());
  }
}
