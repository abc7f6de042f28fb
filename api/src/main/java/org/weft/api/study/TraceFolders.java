package org.weft.api.study;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.weft.learner.training.TraceArchive;
import org.weft.learner.training.TraceFile;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;
import org.weft.model.store.LockedFolder;

/** Finds and reads traces, whether each has its own file or they are packed in archives. */
final class TraceFolders {
  private static final long MAX_FILE_BYTES = 1L << 30;

  private TraceFolders() {}

  /**
   * The files of some folders, in order.
   *
   * @throws BadInputException if a folder has none
   */
  static List<Path> filesIn(List<Path> folders) {
    return folders.stream().distinct().flatMap(folder -> filesIn(folder).stream()).toList();
  }

  /** A folder's files whose names end in one of some ways, in order. */
  static List<Path> list(Path folder, String... extensions) {
    return LockedFolder.namesIn(folder).stream()
        .filter(name -> Stream.of(extensions).anyMatch(name::endsWith))
        .map(folder::resolve)
        .toList();
  }

  private static List<Path> filesIn(Path folder) {
    List<Path> files = list(folder, TraceFile.EXTENSION, TraceArchive.EXTENSION);
    if (files.isEmpty()) {
      throw new BadInputException(
          folder.toString(),
          "holds no traces. Give a folder that \"weft explore\" or \"weft pack-traces\" wrote.");
    }
    return files;
  }

  /** What a function keeps of each trace in a file. */
  static <T> List<T> read(Path file, Function<TraceFile, T> keep) {
    String place = file.toString();
    byte[] content = InputFiles.read(file, MAX_FILE_BYTES);
    return place.endsWith(TraceArchive.EXTENSION)
        ? TraceArchive.read(place, content, keep)
        : List.of(keep.apply(TraceFile.read(place, content)));
  }
}
