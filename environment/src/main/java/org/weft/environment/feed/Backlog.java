package org.weft.environment.feed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.weft.environment.field.ReadingLog;
import org.weft.model.input.TimeOfDay;

/**
 * The readings that a source held when it was opened. They may be in any order, such as one station
 * after another, so they wait in a temporary file and come back an hour at a time.
 */
final class Backlog implements AutoCloseable {
  /** Readings further than this from the others belong to another feed, or to a wrong clock. */
  static final int LONGEST_GAP_S = 31 * 86_400;

  private static final int HOUR_S = 3600;
  private static final int READING_BYTES = Integer.BYTES + 5 * Double.BYTES;
  private static final int MOST_IN_MEMORY = 20_000;

  private final List<FeedChannel> channels;
  private final NavigableMap<Long, Hour> hours = new TreeMap<>();
  private final FileChannel file;
  private int inMemory;

  private record Block(long position, int readings) {}

  private static final class Hour {
    final DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    final List<Block> blocks = new ArrayList<>();
    List<FeedReading> unwritten = new ArrayList<>();
  }

  /** An empty backlog, for readings whose channels will be in a list. */
  Backlog(List<FeedChannel> channels) {
    this.channels = channels;
    try {
      file =
          FileChannel.open(
              Files.createTempFile("weft-feed", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  void add(FeedReading reading) {
    Hour hour =
        hours.computeIfAbsent((long) Math.floor(reading.timeS() / HOUR_S), first -> new Hour());
    hour.times.accept(reading.timeS());
    hour.unwritten.add(reading);
    if (++inMemory >= MOST_IN_MEMORY) {
      hours.values().forEach(this::write);
      inMemory = 0;
    }
  }

  boolean isEmpty() {
    return hours.isEmpty();
  }

  /** The earliest stamp that is still here. */
  double firstS() {
    return hours.firstEntry().getValue().times.getMin();
  }

  double lastS() {
    return hours.lastEntry().getValue().times.getMax();
  }

  /** The readings of the fullest hour and of those beside it. */
  List<FeedReading> fullestHours() {
    long fullest = fullest();
    return hours.subMap(fullest - 1, true, fullest + 1, true).values().stream()
        .flatMap(hour -> read(hour).stream())
        .toList();
  }

  /** Drops what only a wrong stamp explains: a moment by itself, or anything very far away. */
  void dropStrays(int periodS, ReadingLog log) {
    long fullest = fullest();
    for (NavigableMap<Long, Hour> side :
        List.of(hours.tailMap(fullest, true), hours.headMap(fullest, true).descendingMap())) {
      long kept = fullest;
      for (List<Long> run : runsIn(side.keySet())) {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        run.forEach(hour -> times.combine(Objects.requireNonNull(hours.get(hour)).times));
        boolean isMoment = times.getMax() - times.getMin() <= periodS && !run.contains(fullest);
        if (isMoment || Math.abs(run.get(0) - kept) > LONGEST_GAP_S / HOUR_S) {
          log.drop(
              "reading whose time is far from all others",
              times.getCount(),
              () -> "at " + TimeOfDay.format(Math.floorMod((long) times.getMin(), 24 * HOUR_S)));
          run.forEach(hours::remove);
        } else {
          kept = run.get(run.size() - 1);
        }
      }
    }
  }

  /** Hands over the earliest hour's readings, in the order in which they came. */
  void takeHour(Consumer<FeedReading> next) {
    read(hours.pollFirstEntry().getValue()).forEach(next);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(file);
  }

  private long fullest() {
    return Collections.max(
            hours.entrySet(), Comparator.comparingLong(hour -> hour.getValue().times.getCount()))
        .getKey();
  }

  private static List<List<Long>> runsIn(Set<Long> hours) {
    List<List<Long>> runs = new ArrayList<>();
    long previous = 0;
    for (long hour : hours) {
      if (runs.isEmpty() || Math.abs(hour - previous) > 1) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(hour);
      previous = hour;
    }
    return runs;
  }

  private void write(Hour hour) {
    if (hour.unwritten.isEmpty()) {
      return;
    }
    ByteBuffer bytes = ByteBuffer.allocate(READING_BYTES * hour.unwritten.size());
    for (FeedReading reading : hour.unwritten) {
      bytes
          .putInt(reading.channel().index())
          .putDouble(reading.timeS())
          .putDouble(reading.flow())
          .putDouble(reading.flowPerS())
          .putDouble(reading.occupancy())
          .putDouble(reading.speedKmh());
    }
    try {
      hour.blocks.add(new Block(file.size(), hour.unwritten.size()));
      for (bytes.flip(); bytes.hasRemaining(); ) {
        file.write(bytes, file.size());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    hour.unwritten = new ArrayList<>();
  }

  private List<FeedReading> read(Hour hour) {
    List<FeedReading> readings = new ArrayList<>();
    for (Block block : hour.blocks) {
      ByteBuffer bytes = ByteBuffer.allocate(READING_BYTES * block.readings());
      try {
        IOUtils.readFully(file.position(block.position()), bytes);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
      for (bytes.flip(); bytes.hasRemaining(); ) {
        readings.add(
            new FeedReading(
                channels.get(bytes.getInt()),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble()));
      }
    }
    readings.addAll(hour.unwritten);
    return readings;
  }
}
