package org.weft.roads.calibration.field;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.Station;
import org.weft.environment.field.StationDetectors;
import org.weft.model.input.BadInputException;
import org.weft.model.table.TimeGrid;
import org.weft.model.table.TimeReader;

/** One detector's readings. NaN marks a value that was dropped. */
final class DetectorSeries implements TimeGrid.Series, StationDetectors.Detector {
  static final String REPEAT = "row that repeats a detector and time";

  private final Station station;
  private OptionalDouble flowPerS = OptionalDouble.empty();
  private int size;
  private double[] timesS = new double[16];
  private float[] flows = new float[16];
  private float[] speedsKmh = new float[16];
  private String[] files = new String[16];
  private int[] lines = new int[16];
  private boolean isInOrder = true;
  private @Nullable BadInputException disorder;

  /**
   * When a reading was taken, and where the file has it.
   *
   * @param isDated whether it says which day it is on
   */
  record Stamp(double timeS, boolean isDated, String file, long line) {}

  DetectorSeries(Station station) {
    this.station = station;
  }

  /** Adds a reading, whose flow is counted over so many seconds or else over its own interval. */
  void add(Stamp stamp, double flow, OptionalDouble perS, double speedKmh) {
    if (size == timesS.length) {
      timesS = Arrays.copyOf(timesS, 2 * size);
      flows = Arrays.copyOf(flows, 2 * size);
      speedsKmh = Arrays.copyOf(speedsKmh, 2 * size);
      files = Arrays.copyOf(files, 2 * size);
      lines = Arrays.copyOf(lines, 2 * size);
    }
    flowPerS = perS;
    timesS[size] = stamp.timeS();
    flows[size] = (float) flow;
    speedsKmh[size] = (float) speedKmh;
    files[size] = stamp.file();
    lines[size] = (int) stamp.line();
    if (size > 0 && stamp.timeS() < timesS[size - 1]) {
      isInOrder = false;
      if (!stamp.isDated() && disorder == null) {
        disorder =
            new BadInputException(
                placeOf(size),
                "this time is earlier than the detector's row before. " + TimeReader.ORDER_ADVICE);
      }
    }
    size++;
  }

  /**
   * The readings in order of time, with one for each time. Times without a date must have come in
   * order, since sorting would turn a 12-hour clock or a second day into wrong data.
   */
  DetectorSeries inOrder(ReadingLog log) {
    IntStream all = IntStream.range(0, size);
    int[] order =
        isInOrder
            ? all.toArray()
            : all.boxed()
                .sorted(Comparator.comparingDouble(r -> timesS[r]))
                .mapToInt(r -> r)
                .toArray();
    DetectorSeries sorted = new DetectorSeries(station);
    for (int i = 0; i < size; i++) {
      int reading = order[i];
      if (i == 0 || timesS[reading] > timesS[order[i - 1]]) {
        Stamp stamp = new Stamp(timesS[reading], true, files[reading], lines[reading]);
        sorted.add(stamp, flows[reading], flowPerS, speedsKmh[reading]);
      } else if (haveSameValues(reading, order[i - 1])) {
        log.drop(REPEAT, 1, () -> placeOf(reading));
      } else {
        throw conflict(order[i - 1], reading);
      }
    }
    if (disorder != null) {
      throw disorder;
    }
    return sorted;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double timeS(int reading) {
    return timesS[reading];
  }

  @Override
  public boolean repeatsValues(int reading) {
    return haveSameValues(reading, reading - 1);
  }

  Station station() {
    return station;
  }

  OptionalDouble flowPerS() {
    return flowPerS;
  }

  double flowVehH(int reading, int intervalS) {
    return 3600 / flowPerS.orElse(intervalS) * flows[reading];
  }

  double speedKmh(int reading) {
    return speedsKmh[reading];
  }

  String placeOf(int reading) {
    return files[reading] + ", line " + lines[reading];
  }

  private boolean haveSameValues(int one, int other) {
    return Float.compare(flows[one], flows[other]) == 0
        && Float.compare(speedsKmh[one], speedsKmh[other]) == 0;
  }

  private BadInputException conflict(int first, int second) {
    String other =
        !files[first].equals(files[second])
            ? placeOf(first)
            : lines[first] == lines[second] ? "other columns of this line" : "line " + lines[first];
    return new BadInputException(
        placeOf(second),
        ("has the same station, lane and time as %s, but other values. If the rows count classes of"
                + " vehicle, add up their flows, and average their speeds weighted by flow. If they"
                + " are of different lanes or days, name them in a column \"lane\" or \"date\". If"
                + " the clocks went back, add the UTC offset. Otherwise keep only the right row.")
            .formatted(other));
  }
}
