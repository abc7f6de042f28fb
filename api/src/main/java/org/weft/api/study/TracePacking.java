package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.weft.environment.results.SafeFiles;
import org.weft.learner.training.TraceArchive;
import org.weft.learner.training.TraceFile;
import org.weft.model.input.BadInputException;
import org.weft.model.store.LockedFolder;

/**
 * Packs the traces of {@link Exploration}s into archives, and leaves them as they are.
 *
 * @param folders where the traces are
 */
public record TracePacking(List<Path> folders) {
  /** Once an exploration has gone on, packing it again changes only the last of its archives. */
  private static final int TRACES_IN_ARCHIVE = 250;

  /**
   * Writes the archives, and returns how many traces they hold.
   *
   * @throws BadInputException if the input is wrong
   */
  public int run(Path out, boolean overwrite) {
    List<Path> files = TraceFolders.filesIn(folders);
    List<String> outputs = List.of("*" + TraceArchive.EXTENSION);
    try (LockedFolder unused = LockedFolder.open(out, overwrite, outputs, files)) {
      List<byte[]> archives = new ArrayList<>();
      List<TraceFile> pending = new ArrayList<>();
      for (Path file : files) {
        for (TraceFile trace : TraceFolders.read(file, Function.identity())) {
          pending.add(trace);
          if (pending.size() == TRACES_IN_ARCHIVE) {
            archives.add(TraceArchive.write(pending));
            pending.clear();
          }
        }
      }
      int count = archives.size() * TRACES_IN_ARCHIVE + pending.size();
      if (!pending.isEmpty()) {
        archives.add(TraceArchive.write(pending));
      }
      replace(out, archives);
      return count;
    }
  }

  /** Comes last, so that a damaged trace leaves the earlier archives whole. */
  private static void replace(Path out, List<byte[]> archives) {
    List<Path> written = new ArrayList<>();
    for (byte[] archive : archives) {
      String name =
          String.format(Locale.ROOT, "%04d%s", written.size() + 1, TraceArchive.EXTENSION);
      SafeFiles.replace(out.resolve(name), archive);
      written.add(out.resolve(name));
    }
    TraceFolders.list(out, TraceArchive.EXTENSION).stream()
        .filter(file -> !written.contains(file))
        .forEach(SafeFiles::delete);
  }
}
