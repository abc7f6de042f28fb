package org.weft.learner.actor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.results.SafeFiles;
import org.weft.learner.fit.FitState;
import org.weft.learner.trace.StoredTraces;
import org.weft.learner.training.TrainingStage;
import org.weft.model.input.InputFiles;
import org.weft.model.input.Settings;
import org.weft.model.store.LockedFolder;

/**
 * What the rounds keep in a training's folder: a file for each trace, and one for each fit. They
 * belong to its checkpoints, which say what they were made from, and a new training deletes them.
 */
record RoundFiles(Path folder) {
  static final String TRACES = "traces";
  static final String FITS = "fits";

  private static final String GIVEN = "given-";
  private static final String FIT_ENDING = ".fit";
  private static final long MAX_FIT_BYTES = 256 << 20;

  /** Deletes those of an earlier training, and copies the traces that the user gave. */
  void begin(List<Path> given) {
    StoredTraces.filesIn(folder.resolve(TRACES)).forEach(SafeFiles::delete);
    LockedFolder.namesIn(folder.resolve(FITS)).stream()
        .filter(name -> name.endsWith(FIT_ENDING))
        .forEach(name -> SafeFiles.delete(folder.resolve(FITS).resolve(name)));
    for (int i = 0; i < given.size(); i++) {
      StoredTraces file = StoredTraces.in(given.get(i));
      String ending = file.isArchive() ? StoredTraces.ARCHIVE : StoredTraces.TRACE;
      SafeFiles.replace(traceNamed(GIVEN, i, ending), file.content());
    }
  }

  /** The trace of a collected episode, counted from 0. */
  Path trace(int episode) {
    return traceNamed("", episode, StoredTraces.TRACE);
  }

  /** The given traces, and then those of the first so many episodes. */
  List<Path> traces(int episodes) {
    Stream<Path> given =
        StoredTraces.filesIn(folder.resolve(TRACES)).stream()
            .filter(file -> String.valueOf(file.getFileName()).startsWith(GIVEN));
    return Stream.concat(given, IntStream.range(0, episodes).mapToObj(this::trace)).toList();
  }

  /** Where a stage's parts go on from: their own files, or else those of the round before. */
  List<FitState> fits(int round, TrainingStage stage, int parts) {
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                read(fit(round, stage, part))
                    .or(() -> read(fit(round - 1, stage, part)).map(FitState::again))
                    .orElse(FitState.NEW))
        .toList();
  }

  void putFit(int round, TrainingStage stage, int part, FitState state) {
    SafeFiles.replace(fit(round, stage, part), state.toBytes());
  }

  WorkStoppedException interrupted() {
    return new WorkStoppedException(
        "interrupted. %s holds the work so far; add --resume to go on.".formatted(folder));
  }

  private Path traceNamed(String prefix, int index, String ending) {
    return folder
        .resolve(TRACES)
        .resolve(String.format(Locale.ROOT, "%s%06d%s", prefix, index + 1, ending));
  }

  private Path fit(int round, TrainingStage stage, int part) {
    String name = "round-" + (round + 1) + "-" + Settings.nameOf(stage) + "-" + (part + 1);
    return folder.resolve(FITS).resolve(name + FIT_ENDING);
  }

  private static Optional<FitState> read(Path file) {
    return Files.exists(file)
        ? Optional.of(FitState.read(file.toString(), InputFiles.read(file, MAX_FIT_BYTES)))
        : Optional.empty();
  }
}
