package org.weft.environment.feed;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;

/** A file or an address whose content may grow, or be replaced, between two visits. */
final class GrowingDocument implements AutoCloseable {
  /** Enough of its start to hold the first time stamp. */
  private static final int START_BYTES = 4096;

  private final String name;
  private final Optional<String> sheet;
  private PieceCutter cutter;
  private long bytesRead;
  private int startLength;
  private int startHash;
  private boolean isFinal;
  private @Nullable InputStream content;

  /** Opens the content from its start. */
  @FunctionalInterface
  interface Opener {
    InputStream open() throws IOException;
  }

  GrowingDocument(String name, Optional<String> sheet) {
    this.name = name;
    this.sheet = sheet;
    cutter = new PieceCutter(name, sheet);
  }

  /**
   * Goes on where the last visit ended, unless the content starts differently now.
   *
   * @param isComplete false if somebody may be in the middle of writing its last line
   */
  void visit(Opener opener, boolean isComplete) {
    try {
      InputStream bytes = reopen(opener);
      isFinal = isComplete || bytes instanceof GZIPInputStream;
      byte[] start = bytes.readNBytes(START_BYTES);
      boolean goesOn =
          !cutter.isWhole() && Arrays.hashCode(Arrays.copyOf(start, startLength)) == startHash;
      startLength = start.length;
      startHash = Arrays.hashCode(start);
      if (!goesOn || !skips(reopen(opener), bytesRead)) {
        reopen(opener);
        cutter = new PieceCutter(name, sheet);
        bytesRead = 0;
      }
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  /** The next piece of this visit. */
  Optional<FeedPiece> next() {
    Optional<FeedPiece> piece = cutter.cut(false);
    byte[] chunk = new byte[piece.isEmpty() && content != null ? PieceCutter.CHUNK_BYTES : 0];
    while (piece.isEmpty() && content != null) {
      try {
        int length = content.read(chunk);
        if (length < 0) {
          close();
          return cutter.cut(isFinal || cutter.isWhole());
        }
        bytesRead += length;
        cutter.add(Arrays.copyOf(chunk, length));
      } catch (IOException failure) {
        throw unreadable(failure);
      }
      piece = cutter.cut(false);
    }
    return piece;
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(content);
    content = null;
  }

  private InputStream reopen(Opener opener) throws IOException {
    close();
    // Kept first, so that it is closed even if it cannot be unpacked.
    content = opener.open();
    content = PieceCutter.unpacked(content);
    return content;
  }

  private static boolean skips(InputStream bytes, long count) throws IOException {
    if (count == 0) {
      return true;
    }
    try {
      bytes.skipNBytes(count - 1);
      return bytes.read() >= 0;
    } catch (EOFException shorter) {
      return false;
    }
  }

  private BadInputException unreadable(IOException failure) {
    close();
    return new BadInputException(
        name, "is damaged, cut short or cannot be read (" + failure + ").");
  }
}
