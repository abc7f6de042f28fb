package org.weft.api.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.weft.environment.results.SafeFiles;
import org.weft.environment.results.SummaryFile;

/**
 * Holds new runs in a hidden folder of a locked comparison until all are finished. A crash then
 * cannot leave one name with the runs of two policies.
 */
final class StagedRuns {
  private final Path comparison;
  private final Path staging;
  private final Set<Path> places = new LinkedHashSet<>();

  StagedRuns(Path comparison) {
    this.comparison = comparison;
    staging = comparison.resolve(".unfinished-runs");
  }

  /** The folder in which to write the run that belongs in a place. */
  Path add(Path place) {
    places.add(place);
    return stagedAt(place);
  }

  boolean isEmpty() {
    return places.isEmpty();
  }

  /** Deletes the runs that they replace, and only then moves them in. Returns them in order. */
  List<StoredRun> commit(Collection<Path> replaced) {
    replaced.forEach(run -> SafeFiles.delete(run.resolve(SummaryFile.NAME)));
    for (Path run : replaced) {
      RunFolder.OUTPUTS.forEach(name -> deleteTree(run.resolve(name)));
      // It stays if the user keeps files of their own in it.
      run.toFile().delete();
    }
    places.forEach(this::moveIn);
    return places.stream().map(place -> StoredRun.read(place).orElseThrow()).toList();
  }

  /** Drops the runs that have not been moved in, also those of a process that crashed. */
  void discard() {
    deleteTree(staging);
  }

  private Path stagedAt(Path place) {
    return staging.resolve(comparison.relativize(place));
  }

  /** The summary comes last, since it marks a complete run. */
  private void moveIn(Path place) {
    Path staged = stagedAt(place);
    try (Stream<Path> paths = Files.walk(staged)) {
      for (Path file :
          paths
              .filter(Files::isRegularFile)
              .sorted(Comparator.comparing(path -> path.endsWith(SummaryFile.NAME)))
              .toList()) {
        Path target = place.resolve(staged.relativize(file));
        Files.createDirectories(target.getParent());
        Files.move(file, target, StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException refused) {
      throw new UncheckedIOException(refused);
    }
  }

  private static void deleteTree(Path root) {
    if (!Files.exists(root)) {
      return;
    }
    try {
      PathUtils.delete(root);
    } catch (IOException refused) {
      throw new UncheckedIOException(refused);
    }
  }
}
