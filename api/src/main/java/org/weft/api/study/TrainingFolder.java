package org.weft.api.study;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.ScenarioSet;
import org.weft.reports.page.Report;

/** A training's files. The caller holds the lock on the folder, or on a comparison around it. */
final class TrainingFolder {
  static final List<String> OUTPUTS =
      List.of(
          SummaryFile.NAME,
          Report.FILE,
          ScenarioFolder.NAME,
          StoredPolicy.FILE,
          "checkpoints",
          "episodes.csv");

  private static final int CHECKPOINTS_KEPT = 2;
  private static final Pattern CHECKPOINT = Pattern.compile("episode-\\d{9}\\.zip");

  private final Path folder;

  TrainingFolder(Path folder) {
    this.folder = folder;
  }

  /** The refusal to resume a training in which something has changed. */
  static BadInputException trainedWithAnother(Path folder, String thing) {
    return new BadInputException(
        folder.toString(),
        ("was trained with another %s. Resume with the same flags (its scenario is kept in %s),"
                + " or start a new training from it with --policy.")
            .formatted(thing, ScenarioFolder.in(folder)));
  }

  boolean hasCheckpoint() {
    return !checkpoints().isEmpty();
  }

  /** The newest checkpoint, if there is one. */
  Optional<Checkpoint> latest() {
    return checkpoints().stream().findFirst().map(Checkpoint::read);
  }

  /**
   * Checks that a training continues what a checkpoint began.
   *
   * @throws BadInputException if it does not
   */
  void checkContinues(Checkpoint checkpoint, TrainingSpec training) {
    Optional<String> difference = checkpoint.firstDifference(training);
    if (difference.isPresent()) {
      throw trainedWithAnother(folder, difference.get());
    }
    if (training.episodes() < checkpoint.snapshot().episodes()) {
      throw new BadInputException(
          folder.toString(),
          "already has %d episodes. The number of episodes is the total, so give a larger one."
              .formatted(checkpoint.snapshot().episodes()));
    }
  }

  Path path() {
    return folder;
  }

  /** Deletes any earlier checkpoints, and writes the scenario. */
  void begin(ScenarioSet roads) {
    checkpoints().forEach(SafeFiles::delete);
    ScenarioFolder.write(folder, roads);
  }

  /** The checkpoint comes first. The other files can be made from it. */
  void save(Checkpoint checkpoint) {
    String name = String.format(Locale.ROOT, "episode-%09d.zip", checkpoint.snapshot().episodes());
    SafeFiles.replace(folder.resolve("checkpoints").resolve(name), checkpoint.toBytes());
    checkpoints().stream().skip(CHECKPOINTS_KEPT).forEach(SafeFiles::delete);
    SafeFiles.replace(folder.resolve(StoredPolicy.FILE), checkpoint.policy());
    SafeFiles.replace(
        folder.resolve("episodes.csv"), checkpoint.episodesCsv().getBytes(StandardCharsets.UTF_8));
    SummaryFile.write(folder, checkpoint.summary());
  }

  /** Newest first. */
  private List<Path> checkpoints() {
    File[] files = folder.resolve("checkpoints").toFile().listFiles();
    return Arrays.stream(files == null ? new File[0] : files)
        .filter(file -> CHECKPOINT.matcher(file.getName()).matches())
        .map(File::toPath)
        .sorted(Comparator.reverseOrder())
        .toList();
  }
}
