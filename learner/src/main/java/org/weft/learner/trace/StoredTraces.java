package org.weft.learner.trace;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.FileKind;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;
import org.weft.model.store.LockedFolder;

/**
 * A file with one trace, or an archive of many, as it travels to a learner.
 *
 * @param place the file's path, whose ending tells which it is
 * @param content its bytes
 */
public record StoredTraces(String place, byte[] content) {
  /** How the name of a file with one trace ends. */
  public static final String TRACE = ".trace";

  /** How the name of an archive ends. */
  public static final String ARCHIVE = ".traces";

  private static final long MAX_FILE_BYTES = 256 << 20;

  /** Reads a file's bytes. */
  public static StoredTraces in(Path file) {
    return new StoredTraces(file.toString(), InputFiles.read(file, MAX_FILE_BYTES));
  }

  /** A folder's traces and archives, in the order of their names. */
  public static List<Path> filesIn(Path folder) {
    return LockedFolder.namesIn(folder).stream()
        .filter(name -> name.endsWith(TRACE) || name.endsWith(ARCHIVE))
        .map(folder::resolve)
        .toList();
  }

  /** Whether it holds many traces. */
  public boolean isArchive() {
    return place.endsWith(ARCHIVE);
  }

  /**
   * What a function keeps of each trace, so that their scenarios are not all held at once.
   *
   * @throws BadInputException if this is no such file, is damaged or comes from a newer Weft
   */
  public <T> List<T> read(Function<SeenTrace, T> keep) {
    if (isArchive()) {
      return FileKind.TRACE_ARCHIVE.read(
          place, content, (in, format) -> EarlyTraces.readArchive(place, in, keep));
    }
    return List.of(keep.apply(FileKind.TRACE.read(place, content, this::readTrace)));
  }

  private SeenTrace readTrace(Decoder in, int format) {
    if (format < TraceFile.FORMAT) {
      return EarlyTraces.readTrace(place, in);
    }
    TraceFile file = TraceFile.read(place, in);
    return SeenTrace.of(file.scenario(), file.totals().plant(), file.trace());
  }
}
