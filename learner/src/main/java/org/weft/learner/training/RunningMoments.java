package org.weft.learner.training;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.weft.agents.network.InputScaling;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;

/** The mean and spread of every vector seen so far, by Welford's method (section 5.3.4). */
public final class RunningMoments {
  /** Inputs are of order 1. One that hardly varied in training must not be magnified later. */
  private static final double MIN_INPUT_DEVIATION = 0.1;

  private static final long SETTLED_COUNT = 1L << 60;

  private final double[] mean;
  private final double[] squares;
  private long count;

  RunningMoments(int size) {
    this(0, new double[size], new double[size]);
  }

  private RunningMoments(long count, double[] mean, double[] squares) {
    this.count = count;
    this.mean = mean;
    this.squares = squares;
  }

  /** The scaling that standardises some vectors of one length, whose NaNs are left out. */
  public static InputScaling scalingOf(List<float[]> vectors) {
    List<RunningMoments> columns =
        Stream.generate(() -> new RunningMoments(1)).limit(vectors.get(0).length).toList();
    for (float[] vector : vectors) {
      for (int i = 0; i < vector.length; i++) {
        columns.get(i).add(vector, i);
      }
    }
    InputScaling scaling = new InputScaling(new float[columns.size()], new float[columns.size()]);
    for (int i = 0; i < columns.size(); i++) {
      InputScaling own = columns.get(i).scaling();
      scaling.mean()[i] = own.mean()[0];
      scaling.deviation()[i] = own.deviation()[0];
    }
    return scaling;
  }

  /** Moments that have a scaling, and count so many vectors that no training can move them. */
  static RunningMoments settledAt(InputScaling scaling) {
    RunningMoments moments = new RunningMoments(scaling.mean().length);
    moments.count = SETTLED_COUNT;
    Arrays.setAll(moments.mean, i -> scaling.mean()[i]);
    Arrays.setAll(moments.squares, i -> Math.pow(scaling.deviation()[i], 2) * SETTLED_COUNT);
    return moments;
  }

  /** Whether it has counted too few vectors to have a spread. */
  boolean isEmpty() {
    return count < 2;
  }

  /** Counts the vector that starts at an index, unless a part of it is not finite. */
  void add(float[] values, int at) {
    for (int i = 0; i < mean.length; i++) {
      if (!Float.isFinite(values[at + i])) {
        return;
      }
    }
    count++;
    for (int i = 0; i < mean.length; i++) {
      double delta = values[at + i] - mean[i];
      mean[i] += delta / count;
      squares[i] += delta * (values[at + i] - mean[i]);
    }
  }

  double mean(int index) {
    return mean[index];
  }

  double deviation(int index) {
    return isEmpty() ? 1 : Math.sqrt(squares[index] / count);
  }

  InputScaling scaling() {
    float[] means = new float[mean.length];
    float[] deviations = new float[mean.length];
    for (int i = 0; i < mean.length; i++) {
      means[i] = (float) mean[i];
      deviations[i] = (float) Math.max(MIN_INPUT_DEVIATION, deviation(i));
    }
    return new InputScaling(means, deviations);
  }

  RunningMoments copy() {
    return new RunningMoments(count, mean.clone(), squares.clone());
  }

  /** A copy that counts so many vectors that no training can move it. */
  RunningMoments settled() {
    if (isEmpty()) {
      return copy();
    }
    double[] scaled = Arrays.stream(squares).map(sum -> sum / count * SETTLED_COUNT).toArray();
    return new RunningMoments(SETTLED_COUNT, mean.clone(), scaled);
  }

  void write(Encoder out) {
    out.putLong(count).putDoubles(mean).putDoubles(squares);
  }

  static RunningMoments read(Decoder in, int size) {
    return new RunningMoments(in.getLong(), in.getDoubles(size), in.getDoubles(size));
  }
}
