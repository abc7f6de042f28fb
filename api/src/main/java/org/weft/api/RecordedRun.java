package org.weft.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weft.api.study.CommandTables;
import org.weft.api.study.ControllerSpec;
import org.weft.environment.results.ScenarioFolder;
import org.weft.environment.results.SummaryFile;
import org.weft.model.input.BadInputException;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;

/**
 * The folder of one run or shadow run, and its clock.
 *
 * @param folder where its tables are
 * @param scenario the scenario that it keeps
 * @param firstDate the date of time 0, if its feed had dates
 */
record RecordedRun(Path folder, Scenario scenario, Optional<LocalDate> firstDate) {
  private static final int DAY_S = 86_400;
  private static final Pattern DATED =
      Pattern.compile("(?:(\\d{4}-\\d\\d-\\d\\d)[ T]+)?(.*)", Pattern.DOTALL);

  /** A run lies at most this deep in a comparison or a sweep. */
  private static final int RUN_DEPTH = 6;

  static RecordedRun in(Path folder) {
    if (!Files.isRegularFile(folder.resolve(CommandTables.COMMANDS))) {
      throw new BadInputException(folder.toString(), whyNoRun(folder));
    }
    Scenario scenario = Scenarios.loadStored(ScenarioFolder.in(folder).resolve(ScenarioSet.FILE));
    Optional<LocalDate> date =
        SummaryFile.read(folder).flatMap(summary -> parseDate(summary.path("date").asText()));
    return new RecordedRun(folder, scenario, date);
  }

  Actuator actuator(String id) {
    List<Actuator> actuators = scenario.corridor().actuators();
    List<String> ids = actuators.stream().map(Actuator::id).toList();
    if (ids.contains(id)) {
      return actuators.get(ids.indexOf(id));
    }
    throw new BadInputException(
        "--actuator " + id,
        ids.isEmpty()
            ? "this road has no signs or meters."
            : "is no sign or meter of this road. Choose from " + String.join(", ", ids) + ".");
  }

  /**
   * The time that a user means. Without a date, it is the first such time from the run's start on.
   */
  int timeOf(String at, int startS) {
    Matcher parts = DATED.matcher(at.strip());
    OptionalInt clockS = parts.matches() ? TimeOfDay.parse(parts.group(2)) : OptionalInt.empty();
    if (clockS.isEmpty()) {
      throw new BadInputException("--at " + at, "is not a time. Write it as 07:30 or 07:30:15.");
    }
    if (parts.group(1) == null) {
      int behindS = Math.max(0, startS - clockS.getAsInt());
      return clockS.getAsInt() - DAY_S * Math.floorDiv(-behindS, DAY_S);
    }
    LocalDate date =
        parseDate(parts.group(1))
            .orElseThrow(() -> new BadInputException("--at " + at, "there is no such date."));
    LocalDate first =
        firstDate.orElseThrow(
            () ->
                new BadInputException(
                    "--at " + at,
                    "this run has no dates. Write 31:30 for 07:30 on its second day."));
    long timeS = DAY_S * ChronoUnit.DAYS.between(first, date) + clockS.getAsInt();
    return (int) Math.max(-1, Math.min(Integer.MAX_VALUE, timeS));
  }

  /** A time with its date, or else with its day if that is not the first. */
  String format(int timeS) {
    return firstDate
        .map(first -> first.plusDays(timeS / DAY_S) + " " + clock(timeS))
        .orElse(timeS < DAY_S ? clock(timeS) : clock(timeS) + " on day " + (timeS / DAY_S + 1));
  }

  static String clock(int timeS) {
    return TimeOfDay.format(Math.floorMod(timeS, DAY_S));
  }

  private static Optional<LocalDate> parseDate(String text) {
    try {
      return Optional.of(LocalDate.parse(text));
    } catch (DateTimeParseException none) {
      return Optional.empty();
    }
  }

  private static String whyNoRun(Path folder) {
    if (!Files.isDirectory(folder)) {
      return "is not a folder. Give the --out folder of \"weft run\" or \"weft shadow\".";
    }
    try (Stream<Path> tables =
        Files.find(folder, RUN_DEPTH, (file, kind) -> file.endsWith(CommandTables.COMMANDS))) {
      return tables
          .map(file -> file.resolveSibling(""))
          .min(Comparator.comparing(RecordedRun::isUncontrolled).thenComparing(Path::toString))
          .map(run -> "is not itself a run. Give one of the runs in it, such as " + run + ".")
          .orElse("holds no run, since it has no " + CommandTables.COMMANDS + ".");
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static boolean isUncontrolled(Path run) {
    return run.resolveSibling("").endsWith(ControllerSpec.NONE);
  }
}
