package org.weft.environment.feed;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weft.environment.field.LoopTable;
import org.weft.environment.results.SummaryFile;
import org.weft.model.input.BadInputException;
import org.weft.model.store.LockedFolder;
import org.weft.model.table.Table;

/** A file, or the files in a folder and its subfolders in the order of their names. */
final class FileSource implements FeedSource {
  private static final long SHORTEST_PAUSE_NANOS = 200_000_000;

  /** A large folder is listed so much less often than that takes. */
  private static final int PAUSE_PER_LISTING = 20;

  private static final int DEEPEST = 5;

  private static final Pattern IGNORED =
      Pattern.compile("(?is)[.~].*|.*\\.(part|tmp|swp|md|conf|json)");

  private final Path root;
  private final Optional<String> sheet;
  private final Optional<Path> stations;
  private final boolean follow;
  private final Map<Path, Seen> seen = new HashMap<>();
  private final Deque<Path> changed = new ArrayDeque<>();
  private @Nullable GrowingDocument current;
  private long nextListingNanos;

  private record Seen(long size, long modifiedMs, GrowingDocument document) {}

  FileSource(FeedRequest request) {
    Path given = request.path().orElseThrow();
    Path file = Table.fileOf(given);
    boolean isRun =
        Files.exists(given.resolve(SummaryFile.NAME))
            && Files.exists(given.resolve(LoopTable.FILE));
    root = isRun ? given.resolve(LoopTable.FILE) : file;
    sheet =
        file.equals(given)
            ? Optional.empty()
            : Optional.of(given.toString().substring(file.toString().length() + 1));
    stations = request.stations().map(table -> Table.fileOf(table).toAbsolutePath().normalize());
    follow = request.follow();
    if (!Files.isRegularFile(root) && !Files.isDirectory(root)) {
      throw new BadInputException(
          "--feed " + given,
          "there is no such file or folder. Check the path, or give - to read from a pipe.");
    }
    list();
  }

  @Override
  public Optional<FeedPiece> next() {
    while (true) {
      Optional<FeedPiece> piece = current == null ? Optional.empty() : current.next();
      if (piece.isPresent()) {
        return piece;
      }
      current = null;
      if (changed.isEmpty()) {
        if (follow && System.nanoTime() - nextListingNanos >= 0) {
          list();
        }
        return Optional.empty();
      }
      Path file = changed.remove();
      GrowingDocument document =
          Objects.requireNonNull(follow ? seen.get(file) : seen.remove(file)).document();
      document.visit(() -> Files.newInputStream(file), !follow);
      current = document;
    }
  }

  @Override
  public boolean hasEnded() {
    return !follow && current == null && changed.isEmpty();
  }

  @Override
  public void close() {
    Optional.ofNullable(current).ifPresent(GrowingDocument::close);
  }

  private void list() {
    long startNanos = System.nanoTime();
    Set<Path> present = new HashSet<>();
    visit(root, present, 0);
    seen.keySet().retainAll(present);
    long nowNanos = System.nanoTime();
    nextListingNanos =
        nowNanos + Math.max(SHORTEST_PAUSE_NANOS, PAUSE_PER_LISTING * (nowNanos - startNanos));
  }

  /** {@link File} takes a file that has just been removed as an empty one, and does not fail. */
  private void visit(Path path, Set<Path> present, int depth) {
    File file = path.toFile();
    if (file.isDirectory() && depth < DEEPEST) {
      LockedFolder.namesIn(path).stream()
          .filter(name -> !IGNORED.matcher(name).matches())
          .map(path::resolve)
          .filter(entry -> !stations.equals(Optional.of(entry.toAbsolutePath().normalize())))
          // A folder of results is no part of the feed that it lies in.
          .filter(entry -> !Files.exists(entry.resolve(SummaryFile.NAME)))
          .forEach(entry -> visit(entry, present, depth + 1));
    } else if (file.isFile()) {
      present.add(path);
      Seen before = seen.get(path);
      Seen now =
          new Seen(
              file.length(),
              file.lastModified(),
              before == null ? new GrowingDocument(path.toString(), sheet) : before.document());
      if (!now.equals(before)) {
        seen.put(path, now);
        changed.add(path);
      }
    }
  }
}
