package org.weft.api.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weft.environment.control.AlarmHistory;
import org.weft.environment.control.ControlLoop;
import org.weft.environment.feed.FeedAnchor;
import org.weft.environment.field.LoopTable;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.results.SafeFiles;
import org.weft.environment.results.ScenarioFolder;
import org.weft.environment.results.SummaryFile;
import org.weft.model.input.BadInputException;
import org.weft.model.loop.LoopSample;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.table.CsvWriter;
import org.weft.reports.page.Report;

/**
 * The files of a shadow run, which grow step by step. Its summary says how long each table was
 * after the last whole step, so that a run which was killed can cut them back and go on.
 */
final class ShadowFolder implements AutoCloseable {
  static final String KIND = "shadow";

  private static final List<String> TABLES =
      List.of(
          CommandTables.COMMANDS, CommandTables.CHANGES, CommandTables.READINGS, LoopTable.FILE);

  static final List<String> OUTPUTS =
      Stream.concat(
              Stream.of(SummaryFile.NAME, Report.FILE, ScenarioFolder.NAME, CommandTables.ALARMS),
              TABLES.stream())
          .toList();

  private static final String RESUME = "resume";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final ObjectNode facts;
  private final FeedAnchor anchor;
  private final String inputs;
  private final CommandTables commands;
  private final LoopTable detectors;
  private final Map<String, Long> bytes = new TreeMap<>();
  private int wholeS;
  private int reachedS;

  /**
   * What a later start needs.
   *
   * @param inputs a digest of all that must stay the same
   * @param reachedS when the last whole step ended
   * @param bytes the length of each table then
   */
  record Progress(String inputs, FeedAnchor anchor, int reachedS, Map<String, Long> bytes) {}

  /** Opens a locked folder, and cuts its tables back to some progress. */
  ShadowFolder(RunSpec run, String feed, Progress progress) {
    folder = run.folder();
    anchor = progress.anchor();
    inputs = progress.inputs();
    wholeS = progress.reachedS();
    reachedS = wholeS;
    bytes.putAll(progress.bytes());
    facts = SummaryFile.start(KIND, ScenarioSet.of(run.scenario()), run.plant());
    facts.remove(List.of("plant", "warnings"));
    facts
        .put("controller", run.controller().name())
        .put("seed", run.seed())
        .put("feed", feed)
        .put("period_s", anchor.periodS())
        .put("delay_s", anchor.delayS())
        .put(SummaryFile.BUILD_DIGEST, SummaryFile.build());
    anchor.date().ifPresent(date -> facts.put("date", date.toString()));
    run.policy().ifPresent(policy -> facts.put("policy", policy.label()));
    requireTables();
    // First of all, so that whatever a kill leaves behind is known to be this run's.
    writeSummary(new ReadingLog(), List.of());
    SafeFiles.delete(folder.resolve(Report.FILE));
    ScenarioFolder.write(folder, ScenarioSet.of(run.scenario()));
    cutBack();
    commands = new CommandTables(folder, run.scenario(), CsvWriter::append);
    detectors = new LoopTable(folder, run.scenario(), CsvWriter::append);
    noteLengths();
  }

  /** How far the shadow run in a folder has come, if it holds one. */
  static Optional<Progress> progressIn(Path folder) {
    return SummaryFile.read(folder)
        .filter(summary -> summary.path("kind").asText().equals(KIND))
        .map(
            summary -> {
              try {
                return JSON.treeToValue(summary.required(RESUME), Progress.class);
              } catch (JsonProcessingException | IllegalArgumentException damaged) {
                throw new BadInputException(
                    folder.resolve(SummaryFile.NAME).toString(),
                    "is damaged. Restore it, or add --overwrite.");
              }
            });
  }

  /** Writes the commands of the step that begins at some time. */
  void post(int timeS, ControlLoop.Result step) {
    commands.add(timeS, step.commands(), step.grounds());
  }

  /**
   * Writes the samples that followed them.
   *
   * @param isWhole false if the feed ended before the step did
   */
  void endStep(List<LoopSample> samples, boolean isWhole) {
    samples.forEach(detectors::add);
    reachedS = samples.isEmpty() ? reachedS : samples.get(samples.size() - 1).timeS();
    if (isWhole) {
      wholeS = reachedS;
      noteLengths();
    } else if (samples.isEmpty()) {
      flush();
      cutBack();
    }
  }

  /** When the last sample ended. */
  int reachedS() {
    return reachedS;
  }

  /** Brings every file but the report up to date. */
  void save(ReadingLog log, List<AlarmHistory.Spell> alarms, List<String> warnings) {
    flush();
    CommandTables.writeAlarms(folder, alarms);
    writeSummary(log, warnings);
  }

  @Override
  public void close() {
    try (commands;
        detectors) {
      flush();
    }
  }

  private void writeSummary(ReadingLog log, List<String> warnings) {
    ObjectNode summary = facts.deepCopy().put("to_s", reachedS);
    summary.set("notes", JSON.valueToTree(log.notes()));
    summary.set("dropped", JSON.valueToTree(log.dropped()));
    summary.set(RESUME, JSON.valueToTree(new Progress(inputs, anchor, wholeS, bytes)));
    SummaryFile.write(folder, SummaryFile.addWarnings(summary, warnings));
  }

  private void flush() {
    commands.flush();
    detectors.flush();
  }

  private void noteLengths() {
    flush();
    TABLES.forEach(table -> bytes.put(table, folder.resolve(table).toFile().length()));
  }

  private void requireTables() {
    for (String table : TABLES) {
      if (folder.resolve(table).toFile().length() < bytes.getOrDefault(table, 0L)) {
        throw new BadInputException(
            folder.resolve(table).toString(),
            "is shorter than the run left it. Restore it, or add --overwrite to start again.");
      }
    }
  }

  private void cutBack() {
    for (String table : TABLES) {
      try (FileChannel file =
          FileChannel.open(
              folder.resolve(table), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        file.truncate(bytes.getOrDefault(table, 0L));
      } catch (IOException refused) {
        throw new UncheckedIOException(refused);
      }
    }
  }
}
