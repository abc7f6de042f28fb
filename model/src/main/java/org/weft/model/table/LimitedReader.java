package org.weft.model.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/**
 * Fails once too much is read in one piece. So a quote that is never closed cannot draw the rest of
 * a large file into memory.
 */
final class LimitedReader extends FilterReader {
  private final int limit;
  private long count;

  LimitedReader(Reader text, int limit) {
    super(text);
    this.limit = limit;
  }

  /** Starts the count again, as a row or a tag begins. */
  void startPiece() {
    count = 0;
  }

  boolean isOverLimit() {
    return count > limit;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int read = super.read(buffer, offset, length);
    count += Math.max(0, read);
    if (isOverLimit()) {
      throw new IOException("over " + (limit >> 20) + " MB in one piece");
    }
    return read;
  }
}
