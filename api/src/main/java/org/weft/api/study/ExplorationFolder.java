package org.weft.api.study;

import com.typesafe.config.ConfigUtil;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.weft.learner.training.TraceFile;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.InputFiles;
import org.weft.model.input.Settings;
import org.weft.model.store.VersionsSeen;

/**
 * An exploration's files, whose traces all come from one input and one version of SUMO. The caller
 * holds the lock on the folder.
 */
final class ExplorationFolder {
  static final String RECORD = "exploration.txt";
  static final List<String> OUTPUTS = List.of(RECORD, "*" + TraceFile.EXTENSION);

  private static final int FORMAT = 1;
  private static final long MAX_RECORD_BYTES = 1 << 20;
  private static final String SUMO = "sumo";

  private final Path folder;
  private final String input;
  private final VersionsSeen versions;

  /**
   * Goes on with a folder's traces, or deletes them to start again.
   *
   * @param input a digest of what decides the traces
   * @throws BadInputException if those to go on with come from other input
   */
  ExplorationFolder(Path folder, String input, boolean overwrite, Consumer<String> notes) {
    this.folder = folder;
    this.input = input;
    versions = new VersionsSeen(folder, "or choose another folder", notes);
    if (overwrite || !Files.exists(folder.resolve(RECORD))) {
      traces().forEach(SafeFiles::delete);
      writeRecord();
    } else {
      readRecord();
    }
  }

  /** The file of an episode, counted from 0. */
  Path fileOf(int episode) {
    return folder.resolve(String.format(Locale.ROOT, "%06d%s", episode + 1, TraceFile.EXTENSION));
  }

  List<Path> traces() {
    return TraceFolders.list(folder, TraceFile.EXTENSION);
  }

  /**
   * Writes an episode's trace.
   *
   * @param workerVersions those of the worker that ran it
   * @throws BadInputException if its SUMO is not that of the earlier traces
   */
  void save(int episode, TraceFile trace, Map<String, String> workerVersions) {
    boolean isFirstOnSumo = workerVersions.containsKey(SUMO) && !versions.all().containsKey(SUMO);
    versions.add(workerVersions);
    if (isFirstOnSumo) {
      writeRecord();
    }
    SafeFiles.replace(fileOf(episode), trace.toBytes());
  }

  private void readRecord() {
    Path file = folder.resolve(RECORD);
    String text = InputFiles.decode(file.toString(), InputFiles.read(file, MAX_RECORD_BYTES));
    Settings record = new Settings(HoconFile.parse(file.toString(), text));
    if (record.integer("format", 1, Integer.MAX_VALUE) > FORMAT) {
      throw record.error("format", "is from a newer Weft. Upgrade to go on with this folder.");
    }
    if (!record.text("input").equals(input)) {
      throw new BadInputException(
          "--out " + folder,
          "holds traces of other roads, settings, plant, seed or policy. Choose another folder, or add --overwrite.");
    }
    if (record.has(SUMO)) {
      versions.add(Map.of(SUMO, record.text(SUMO)));
    }
  }

  private void writeRecord() {
    String text = "format = " + FORMAT + "\ninput = \"" + input + "\"\n";
    String sumo = versions.all().get(SUMO);
    if (sumo != null) {
      text += SUMO + " = " + ConfigUtil.quoteString(sumo) + "\n";
    }
    SafeFiles.replace(folder.resolve(RECORD), text.getBytes(StandardCharsets.UTF_8));
  }
}
