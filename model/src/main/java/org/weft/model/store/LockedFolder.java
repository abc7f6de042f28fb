package org.weft.model.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;

/**
 * A folder that one command may write until it closes this or its process ends. The command names
 * its outputs beforehand, {@link OverwriteCheck} decides whether it may write them, and a {@link
 * FolderManifest} records what it wrote.
 */
public final class LockedFolder implements AutoCloseable {
  private final Path path;
  private final FolderLock lock;
  private final Predicate<String> isOutput;
  private final List<String> wefts;
  private final Map<String, String> checksums;

  /** When each file of the outputs was last modified, which tells those that the command writes. */
  private final Map<String, FileTime> times = new HashMap<>();

  private LockedFolder(
      Path path, FolderLock lock, FolderManifest manifest, Collection<String> outputs)
      throws IOException {
    this.path = path;
    this.lock = lock;
    isOutput = NamePatterns.anyOf(outputs);
    wefts = new ArrayList<>(namesMatching(path, manifest.names()));
    wefts.addAll(outputs);
    checksums = new HashMap<>(manifest.checksums());
    for (String file : FolderManifest.filesIn(path, isOutput)) {
      times.put(file, Files.getLastModifiedTime(path.resolve(file)));
    }
    writeOpenManifest();
  }

  /**
   * Makes and locks a folder. Call it once the input has been checked, and before the long work.
   *
   * @param mayHoldFiles whether the command overwrites; otherwise it must be empty
   * @param outputs the files and folders that the command writes directly in it, in whose names
   *     {@code *} stands for any text
   * @param inputs the files that the command reads
   * @throws BadInputException if the folder cannot be written, or writing it would lose something
   */
  public static LockedFolder open(
      Path path, boolean mayHoldFiles, Collection<String> outputs, Collection<Path> inputs) {
    return open(path, mayHoldFiles, outputs, inputs, file -> true);
  }

  /**
   * Like {@link #open}, for a command that goes on with earlier work. It replaces the files
   * directly in the folder and only adds to the subfolders, so edits in those are safe.
   *
   * @param rewritten the subfolders that it writes again all the same
   */
  public static LockedFolder resume(
      Path path, Collection<String> outputs, Collection<Path> inputs, Path... rewritten) {
    Predicate<String> isRewritten =
        file -> Stream.of(rewritten).anyMatch(path.resolve(file)::startsWith);
    return open(path, true, outputs, inputs, isRewritten.or(file -> !file.contains("/")));
  }

  private static LockedFolder open(
      Path path,
      boolean mayHoldFiles,
      Collection<String> outputs,
      Collection<Path> inputs,
      Predicate<String> isReplaced) {
    try {
      Files.createDirectories(path);
      OverwriteCheck checks =
          new OverwriteCheck(path, mayHoldFiles, NamePatterns.anyOf(outputs), isReplaced, inputs);
      if (!Files.exists(path.resolve(FolderLock.FILE))) {
        // So that a refusal leaves no lock file among the user's own.
        checks.run();
      }
      FolderLock lock =
          FolderLock.acquire(path.toRealPath()).orElseThrow(() -> FolderLock.inUse(path));
      try {
        return new LockedFolder(path, lock, checks.run(), outputs);
      } catch (IOException | RuntimeException refused) {
        lock.release();
        throw refused;
      }
    } catch (IOException | UncheckedIOException refused) {
      throw new BadInputException(
          "--out " + path,
          "is not a folder that can be written (" + refused + "). Choose another.");
    }
  }

  /**
   * Refuses a folder that holds anything but hidden files.
   *
   * @throws BadInputException if it does
   */
  public static void requireEmpty(Path folder) {
    if (holdsFiles(folder)) {
      throw new BadInputException(
          "--out " + folder, "is not empty. Choose another folder, or add --overwrite.");
    }
  }

  /** Whether a folder holds anything but hidden files. */
  public static boolean holdsFiles(Path folder) {
    return !namesIn(folder).isEmpty();
  }

  /** The names in a folder, without the hidden ones. None if it does not exist. */
  public static List<String> namesIn(Path folder) {
    return Stream.ofNullable(folder.toFile().list())
        .flatMap(Stream::of)
        .filter(name -> !name.startsWith("."))
        .sorted()
        .toList();
  }

  /** The folder, as it was given. */
  public Path path() {
    return path;
  }

  /**
   * Records the files written so far. Call it between writing a scenario and long work, so that the
   * scenario counts as unedited if the process is killed.
   */
  public void recordWritten() {
    try {
      updateChecksums();
      writeOpenManifest();
    } catch (IOException refused) {
      throw new UncheckedIOException(refused);
    }
  }

  /** Records which of the outputs were written, and unlocks the folder. */
  @Override
  public void close() {
    try {
      try {
        updateChecksums();
        new FolderManifest(namesMatching(path, wefts), checksums).write(path);
      } finally {
        lock.release();
      }
    } catch (IOException refused) {
      throw new UncheckedIOException(refused);
    }
  }

  private void updateChecksums() throws IOException {
    checksums.keySet().removeIf(file -> !Files.exists(path.resolve(file)));
    for (String file : FolderManifest.filesIn(path, isOutput)) {
      FileTime time = Files.getLastModifiedTime(path.resolve(file));
      if (!time.equals(times.put(file, time))) {
        checksums.put(file, FolderManifest.checksumOf(path.resolve(file)));
      }
    }
  }

  /** Omits the results that may be rewritten, which would look edited if the process is killed. */
  private void writeOpenManifest() throws IOException {
    Map<String, String> lasting = new HashMap<>(checksums);
    lasting
        .keySet()
        .removeIf(file -> times.containsKey(file) && !FolderManifest.needsChecksum(path, file));
    new FolderManifest(wefts, lasting).write(path);
  }

  private static List<String> namesMatching(Path folder, Collection<String> patterns) {
    return namesIn(folder).stream().filter(NamePatterns.anyOf(patterns)).toList();
  }
}
