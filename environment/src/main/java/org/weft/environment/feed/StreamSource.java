package org.weft.environment.feed;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;

/** Standard input. A thread of its own waits for it. */
final class StreamSource implements FeedSource {
  /** A stream that keeps its reader waiting this long in all has nothing more for now. */
  private static final long PATIENCE_NANOS = 300_000_000;

  private static final byte[] END = new byte[0];

  private final String name;
  private final PieceCutter cutter;
  private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(16);
  private final Thread reader;
  private volatile @Nullable IOException failure;
  private long waitedNanos;
  private boolean isClosed;
  private boolean hasEnded;

  StreamSource(FeedRequest request) {
    name = request.name();
    cutter = new PieceCutter(name, Optional.empty());
    reader = new Thread(() -> pump(request.input()), "weft-feed");
    reader.setDaemon(true);
    reader.start();
  }

  @Override
  public Optional<FeedPiece> next() {
    Optional<FeedPiece> piece = cutter.cut(isClosed);
    while (piece.isEmpty() && !isClosed && takeChunks()) {
      piece = cutter.cut(isClosed);
    }
    if (piece.isEmpty() && isClosed && !hasEnded) {
      hasEnded = true;
      if (failure != null) {
        throw new BadInputException(name, "is damaged or cut short (" + failure + ").");
      }
    }
    return piece;
  }

  @Override
  public boolean hasEnded() {
    return hasEnded;
  }

  @Override
  public void close() {
    reader.interrupt();
  }

  private boolean takeChunks() {
    long startNanos = System.nanoTime();
    List<byte[]> taken = new ArrayList<>();
    try {
      if (waitedNanos < PATIENCE_NANOS) {
        Optional.ofNullable(chunks.poll(PATIENCE_NANOS, TimeUnit.NANOSECONDS))
            .ifPresent(taken::add);
        chunks.drainTo(taken);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
    waitedNanos = taken.isEmpty() ? 0 : waitedNanos + System.nanoTime() - startNanos;
    isClosed = taken.contains(END);
    taken.forEach(cutter::add);
    return !taken.isEmpty();
  }

  private void pump(InputStream input) {
    try {
      try {
        InputStream bytes = PieceCutter.unpacked(input);
        byte[] chunk = new byte[PieceCutter.CHUNK_BYTES];
        for (int length = bytes.read(chunk); length >= 0; length = bytes.read(chunk)) {
          chunks.put(Arrays.copyOf(chunk, length));
        }
      } catch (IOException broken) {
        failure = broken;
      }
      chunks.put(END);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }
}
