package org.weft.model.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Migrates a manifest of format 1, which has no checksums. Weft wrote it when a command ended, so a
 * settings file or a table that is younger has been edited.
 */
final class FormatOneChecksums {
  /** Stands for the unknown original of an edited file, and matches no content. */
  private static final String EDITED = "edited";

  /** Copying a folder renews its files' times in any order. Only sources get no such allowance. */
  private static final Duration COPYING_TIME = Duration.ofMinutes(1);

  private FormatOneChecksums() {}

  static Map<String, String> of(Path folder, List<String> names, FileTime written)
      throws IOException {
    Map<String, String> checksums = new HashMap<>();
    for (String path : OutputFiles.in(folder, NamePatterns.anyOf(names))) {
      if (path.endsWith(".conf") || path.endsWith(".csv")) {
        Path file = folder.resolve(path);
        Instant latest =
            endOfWriting(folder, path, written.toInstant())
                .plus(OutputFiles.isSource(file) ? Duration.ZERO : COPYING_TIME);
        checksums.put(path, timeOf(file).isAfter(latest) ? EDITED : OutputFiles.checksumOf(file));
      }
    }
    return checksums;
  }

  /** A killed command left the manifest of its start, but each finished part has a summary. */
  private static Instant endOfWriting(Path folder, String path, Instant manifest)
      throws IOException {
    Instant end = manifest;
    for (Path part = Path.of(path); part != null; part = part.getParent()) {
      Path summary = folder.resolve(part).resolveSibling("summary.json");
      if (Files.exists(summary) && timeOf(summary).isAfter(end)) {
        end = timeOf(summary);
      }
    }
    return end;
  }

  private static Instant timeOf(Path file) throws IOException {
    return Files.getLastModifiedTime(file).toInstant();
  }
}
