package org.weft.roads.risk.trajectory;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.weft.model.output.OutputFile;

/**
 * Sorts points by time in bounded memory, for files are often sorted by vehicle or not at all. Full
 * batches wait in temporary files, which vanish with the process.
 */
final class ExternalSort implements AutoCloseable {
  private final int batchSize;
  private final List<TrajectoryPoint> batch = new ArrayList<>();
  private final List<FileChannel> spilled = new ArrayList<>();

  private record Head(TrajectoryPoint point, Iterator<TrajectoryPoint> rest) {}

  ExternalSort(int batchSize) {
    this.batchSize = batchSize;
  }

  long size() {
    return (long) spilled.size() * batchSize + batch.size();
  }

  void add(TrajectoryPoint point) {
    batch.add(point);
    if (batch.size() == batchSize) {
      spill();
    }
  }

  /** Hands over every point in {@link TrajectoryPoint#ORDER}. Call it once. */
  void drain(Consumer<TrajectoryPoint> consumer) {
    batch.sort(TrajectoryPoint.ORDER);
    PriorityQueue<Head> heads =
        new PriorityQueue<>(Comparator.comparing(Head::point, TrajectoryPoint.ORDER));
    offer(heads, batch.iterator());
    spilled.forEach(file -> offer(heads, pointsIn(file)));
    while (!heads.isEmpty()) {
      Head first = heads.remove();
      consumer.accept(first.point());
      offer(heads, first.rest());
    }
  }

  @Override
  public void close() {
    try {
      for (FileChannel file : spilled) {
        file.close();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void offer(PriorityQueue<Head> heads, Iterator<TrajectoryPoint> points) {
    if (points.hasNext()) {
      heads.add(new Head(points.next(), points));
    }
  }

  private void spill() {
    batch.sort(TrajectoryPoint.ORDER);
    try {
      FileChannel file =
          FileChannel.open(
              Files.createTempFile("weft-trajectories", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      spilled.add(file);
      DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16));
      for (TrajectoryPoint point : batch) {
        point.write(out);
      }
      out.flush();
      file.position(0);
    } catch (IOException failure) {
      Path folder = Path.of(System.getProperty("java.io.tmpdir"));
      throw new UncheckedIOException(OutputFile.failure(folder, failure));
    }
    batch.clear();
  }

  private Iterator<TrajectoryPoint> pointsIn(FileChannel file) {
    DataInputStream in =
        new DataInputStream(new BufferedInputStream(Channels.newInputStream(file)));
    return Stream.generate(() -> next(in)).limit(batchSize).iterator();
  }

  private static TrajectoryPoint next(DataInputStream in) {
    try {
      return TrajectoryPoint.read(in);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
