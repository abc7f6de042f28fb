package org.weft.model.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.weft.model.input.BadInputException;
import org.weft.model.output.OutputFile;
import org.weft.model.output.WholeFile;

/**
 * Entries that only Weft reads, each in a file of gzipped JSON. One that is stale or damaged is
 * made again.
 *
 * @param type the class of a result, which is a record
 * @param fileOf an entry's file
 * @param provenanceOf what an entry would be made from now
 * @param staleAfter the changes that make an entry stale
 */
public record JsonEntries<K, V>(
    Class<V> type,
    Function<K, Path> fileOf,
    Function<K, Provenance> provenanceOf,
    Set<Provenance.Change> staleAfter)
    implements ResultStore.Kind<K, V> {
  private static final int FORMAT = 2;
  private static final JsonMapper JSON = new JsonMapper();

  private record Content<V>(int format, Provenance provenance, V result) {}

  /** An entry's result, stale or not, unless there is none or it is damaged. */
  public Optional<V> read(K key) {
    return read(key, "result", type);
  }

  @Override
  public Provenance current(K key) {
    return provenanceOf.apply(key);
  }

  @Override
  public Optional<Provenance> stored(K key) {
    return read(key, "provenance", Provenance.class);
  }

  @Override
  public boolean isStale(K key, Provenance.Change change) {
    return staleAfter.contains(change);
  }

  @Override
  public void write(K key, V result, Provenance madeFrom) {
    Path file = fileOf.apply(key);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      try (OutputStream out = new GZIPOutputStream(packed)) {
        JSON.writeValue(out, new Content<>(FORMAT, madeFrom, result));
      }
      WholeFile.replaceShared(file, packed.toByteArray());
    } catch (IOException refused) {
      throw new BadInputException(
          file.toString(),
          "cannot be written (" + OutputFile.reason(refused) + "). Choose another folder.");
    }
  }

  private <T> Optional<T> read(K key, String field, Class<T> fieldType) {
    Path file = fileOf.apply(key);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      JsonNode content = JSON.readTree(in);
      if (content.path("format").asInt() > FORMAT) {
        throw new BadInputException(
            file.toString(), "is newer than this version of Weft reads. Upgrade, or delete it.");
      }
      return Optional.ofNullable(JSON.treeToValue(content.get(field), fieldType));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }
}
