package org.weft.api.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.environment.results.ScenarioFolder;
import org.weft.environment.results.SummaryFile;
import org.weft.learner.training.ControlTiming;
import org.weft.learner.training.TrainingRecord;
import org.weft.model.input.HoconFile;
import org.weft.model.input.InputFiles;
import org.weft.model.input.Settings;
import org.weft.model.scenario.ScenarioSet;

/** Works out the {@link TrainingRecord} that a policy file of format 1 or 2 lacks. */
final class MissingRecord {
  /** Every policy that was shipped in those formats has this timing. */
  private static final ControlTiming SHIPPED_TIMING = new ControlTiming(30, 120);

  private MissingRecord() {}

  /** The record of a shipped policy or a copy of one, or what a training's folder tells. */
  static TrainingRecord of(Path file, byte[] content, ControllerSpec controller) {
    if (ShippedPolicies.filesOf(ShippedPolicies.NAMES, controller).stream()
        .anyMatch(each -> Arrays.equals(content, InputFiles.read(each, StoredPolicy.MAX_BYTES)))) {
      return TrainingRecord.finished(List.of(SHIPPED_TIMING));
    }
    Path folder = file.toAbsolutePath().resolveSibling("");
    boolean isInTraining =
        file.endsWith(StoredPolicy.FILE) && Files.exists(folder.resolve("episodes.csv"));
    return (isInTraining ? SummaryFile.read(folder) : Optional.<JsonNode>empty())
        .map(summary -> ofTraining(folder, summary))
        .orElse(TrainingRecord.finished(List.of()));
  }

  private static TrainingRecord ofTraining(Path folder, JsonNode summary) {
    Stream<String> roads =
        summary.has("roads")
            ? summary.path("roads").valueStream().map(JsonNode::asText)
            : Stream.of("");
    List<ControlTiming> timings =
        roads
            .map(road -> ScenarioFolder.in(folder).resolve(road).resolve(ScenarioSet.FILE))
            .filter(Files::exists)
            .map(kept -> new Settings(HoconFile.resolve(HoconFile.parse(kept))).block("control"))
            .map(control -> new ControlTiming(control.seconds("sample"), control.seconds("step")))
            .distinct()
            .toList();
    return new TrainingRecord(
        timings, summary.path("episodes").asInt(), summary.path("planned_episodes").asInt());
  }
}
