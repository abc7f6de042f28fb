package org.weft.environment.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.weft.cluster.WorkStoppedException;
import org.weft.model.output.OutputFile;
import org.weft.model.output.WholeFile;
import org.weft.model.scenario.ScenarioBundle;

/** Writes an experiment's files whole, and says how to go on if it cannot. */
public final class SafeFiles {
  private SafeFiles() {}

  /** Writes a file, and any folder above it. */
  public static void replace(Path file, byte[] content) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      WholeFile.replace(file, content);
    } catch (IOException refused) {
      throw new WorkStoppedException(
          "%s could not be written: %s. What was written before is whole. Free some space or fix the folder, then go on."
              .formatted(file, OutputFile.reason(refused)));
    }
  }

  /** Writes files that came from elsewhere. No name can lead out of the folder. */
  public static void replaceAll(Path folder, Map<String, byte[]> files) {
    files.forEach(
        (name, content) -> replace(folder.resolve(ScenarioBundle.plainName(name)), content));
  }

  /** Deletes a file, if it exists. */
  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException refused) {
      throw new UncheckedIOException(refused);
    }
  }
}
