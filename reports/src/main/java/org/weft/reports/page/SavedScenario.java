package org.weft.reports.page;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.TimeOfDay;
import org.weft.model.loop.Sensors;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.scenario.Timing;
import org.weft.model.store.Digest;

/** The copy of its scenario that a results folder holds. */
final class SavedScenario {
  /** A study's runs on one road hold the same copy, and loading it costs more than reading them. */
  private static volatile Optional<Loaded> last = Optional.empty();

  private record Loaded(Map<Path, String> files, Scenario scenario, Sensors sensors) {}

  private SavedScenario() {}

  static Scenario in(Path folder) {
    return load(folder).scenario();
  }

  /** What its controllers read. */
  static Sensors sensors(Path folder) {
    return load(folder).sensors();
  }

  private static Loaded load(Path folder) {
    Path file = fileIn(folder);
    Map<Path, String> files = digestsIn(folder.resolve("scenario"));
    Loaded loaded =
        last.filter(each -> each.files.equals(files)).orElseGet(() -> parse(file, files));
    last = Optional.of(loaded);
    return loaded;
  }

  /** Earlier releases had exact sensors, and no key for them. */
  private static Loaded parse(Path file, Map<Path, String> files) {
    Scenario scenario = Scenarios.loadStored(file);
    return new Loaded(
        files,
        scenario,
        HoconFile.parse(file).root().containsKey("sensors") ? Sensors.of(scenario) : Sensors.EXACT);
  }

  private static Map<Path, String> digestsIn(Path folder) {
    Map<Path, String> digests = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        digests.put(file.getFileName(), Digest.of(List.of(Files.readAllBytes(file))));
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    return digests;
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
