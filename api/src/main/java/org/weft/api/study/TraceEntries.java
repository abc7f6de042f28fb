package org.weft.api.study;

import static org.weft.model.store.Provenance.SUMO;

import com.typesafe.config.ConfigUtil;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.weft.environment.results.SafeFiles;
import org.weft.learner.training.TraceFile;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.InputFiles;
import org.weft.model.input.Settings;
import org.weft.model.store.Provenance;
import org.weft.model.store.ResultStore;

/**
 * An exploration's traces in the result store, by their files. One record says what all of them are
 * made from. Other input makes them stale, and they outlive builds of Weft.
 */
final class TraceEntries implements ResultStore.Kind<Path, TraceFile> {
  static final String RECORD = "exploration.txt";
  static final List<String> OUTPUTS = List.of(RECORD, "*" + TraceFile.EXTENSION);

  private static final int FORMAT = 1;
  private static final long MAX_RECORD_BYTES = 1 << 20;

  private final Path folder;
  private final Provenance wanted;
  private Provenance recorded;

  /**
   * Goes on with a folder's traces, or deletes them to start again.
   *
   * @param input a digest of what decides the traces
   */
  TraceEntries(Path folder, String input, boolean overwrite) {
    this.folder = folder;
    wanted = new Provenance(input, "", "", Map.of());
    Path file = folder.resolve(RECORD);
    if (overwrite || !Files.exists(file)) {
      files().forEach(SafeFiles::delete);
      writeRecord(wanted);
    }
    recorded = readRecord(file);
  }

  /** The file of an episode, counted from 0. */
  Path fileOf(int episode) {
    return folder.resolve(String.format(Locale.ROOT, "%06d%s", episode + 1, TraceFile.EXTENSION));
  }

  List<Path> files() {
    return TraceFolders.list(folder, TraceFile.EXTENSION);
  }

  @Override
  public Provenance current(Path file) {
    return wanted;
  }

  @Override
  public Optional<Provenance> stored(Path file) {
    return Files.exists(file) ? Optional.of(recorded) : Optional.empty();
  }

  @Override
  public boolean isStale(Path file, Provenance.Change change) {
    throw new BadInputException(
        "--out " + folder,
        "holds traces of other roads, settings, plant, seed or policy. Choose another folder, or add --overwrite.");
  }

  @Override
  public void write(Path file, TraceFile trace, Provenance madeFrom) {
    if (!recorded.equals(madeFrom)) {
      writeRecord(madeFrom);
      recorded = madeFrom;
    }
    SafeFiles.replace(file, trace.toBytes());
  }

  private static Provenance readRecord(Path file) {
    String text = InputFiles.decode(file.toString(), InputFiles.read(file, MAX_RECORD_BYTES));
    Settings record = new Settings(HoconFile.parse(file.toString(), text));
    if (record.integer("format", 1, Integer.MAX_VALUE) > FORMAT) {
      throw record.error("format", "is from a newer Weft. Upgrade to go on with this folder.");
    }
    Map<String, String> versions = record.has(SUMO) ? Map.of(SUMO, record.text(SUMO)) : Map.of();
    return new Provenance(record.text("input"), "", "", versions);
  }

  private void writeRecord(Provenance madeFrom) {
    String text = "format = " + FORMAT + "\ninput = \"" + madeFrom.inputs() + "\"\n";
    String sumo = madeFrom.versions().get(SUMO);
    if (sumo != null) {
      text += SUMO + " = " + ConfigUtil.quoteString(sumo) + "\n";
    }
    SafeFiles.replace(folder.resolve(RECORD), text.getBytes(StandardCharsets.UTF_8));
  }
}
