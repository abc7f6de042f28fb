package org.weft.roads.work;

import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.codec.digest.DigestUtils;
import org.weft.cluster.PlugInCheck;
import org.weft.cluster.Versions;
import org.weft.environment.episode.Task;
import org.weft.environment.sumo.child.Folders;
import org.weft.model.store.JsonEntries;
import org.weft.model.store.LockedFolder;
import org.weft.model.store.Provenance;

/**
 * The hidden folder in which a command keeps the finished parts of its work until it has written
 * its results. If the command is stopped, the next one finds them there.
 *
 * @param path the folder, which lies in the command's output folder
 */
public record WorkFolder(Path path) {
  private static final String NAME = ".unfinished";
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS).build();

  /** Makes it in a locked output folder, or takes over the one that is there. */
  public static WorkFolder in(LockedFolder out) throws IOException {
    return new WorkFolder(Files.createDirectories(out.path().resolve(NAME)));
  }

  /** Whether an output folder is that of a command which was stopped before its last file. */
  public static boolean wasStopped(Path out, String lastFile) {
    return Files.isDirectory(out.resolve(NAME)) && !Files.exists(out.resolve(lastFile));
  }

  /**
   * The results of some tasks, each in a file of the given name. One is stale after any change to
   * its task, to Weft's build or to the user's controller.
   */
  public <T extends Task<V>, V> JsonEntries<T, V> entries(Class<V> type, Function<T, String> name) {
    return new JsonEntries<>(
        type,
        task -> path.resolve(name.apply(task) + ".json.gz"),
        task ->
            new Provenance(
                digest(task), Versions.build(), PlugInCheck.digestOf(task.controller()), Map.of()),
        EnumSet.allOf(Provenance.Change.class));
  }

  /** Removes it, once the results are written. */
  public void remove() {
    Folders.remove(path);
  }

  /** A task is a record of all its inputs, which may be too large to hold as text. */
  private static String digest(Task<?> task) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    try {
      JSON.writeValue(new DigestOutputStream(OutputStream.nullOutputStream(), digest), task);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
