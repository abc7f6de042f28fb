package org.weft.learner.fit;

import java.util.ArrayList;
import java.util.List;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.fused.Adam;
import org.weft.agents.network.fused.ScheduledOptimiser;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.FileKind;
import org.weft.model.input.BadInputException;

/**
 * A {@link Fit} between two updates. Its arrays must not be changed.
 *
 * @param done the updates so far
 * @param updates how many it has in all
 * @param weights the network's weights; none before a first fit has begun
 * @param scalings what standardises the network's inputs, and any outputs
 * @param optimiser of no weights, unless the fit is under way
 * @param curve its error at the start, and after each tenth of the updates
 */
public record FitState(
    int done,
    int updates,
    float[] weights,
    List<InputScaling> scalings,
    ScheduledOptimiser.State optimiser,
    List<Point> curve) {

  static final ScheduledOptimiser.State IDLE = ScheduledOptimiser.State.empty(0);

  /** A fit that will start from new weights. */
  public static final FitState NEW = new FitState(0, 0, new float[0], List.of(), IDLE, List.of());

  private static final int FORMAT = 1;

  /** The error after so many updates. It is NaN if there was nothing to measure it on. */
  public record Point(int updates, double error) {}

  /** A fit that will start from this one's weights and scalings. */
  public FitState again() {
    return new FitState(0, 0, weights, scalings, IDLE, List.of());
  }

  /** Whether it has begun, or starts from an earlier fit. */
  public boolean hasWeights() {
    return weights.length > 0;
  }

  /** Whether the last update has been made. */
  public boolean isFinished() {
    return !curve.isEmpty() && done == updates;
  }

  /** How far it has come, from 0 to 1. */
  public double shareDone() {
    return isFinished() ? 1 : (double) done / Math.max(1, updates);
  }

  /** Its last error. */
  public double error() {
    return curve.get(curve.size() - 1).error();
  }

  /** The content of its file. */
  public byte[] toBytes() {
    return FileKind.FIT.write(
        FORMAT,
        out -> {
          out.putInt(updates).putInt(done).putFloats(weights).putInt(scalings.size());
          scalings.forEach(each -> out.putFloats(each.mean()).putFloats(each.deviation()));
          Adam.State adam = optimiser.adam();
          out.putInt(adam.steps()).putFloats(adam.mean()).putFloats(adam.square());
          out.putFloats(optimiser.momentum()).putInt(curve.size());
          curve.forEach(
              point -> out.putInt(point.updates()).putLong(Double.doubleToLongBits(point.error())));
        });
  }

  /**
   * Reads what {@link #toBytes} wrote.
   *
   * @throws BadInputException if it is no fit, is damaged or comes from a newer Weft
   */
  public static FitState read(String place, byte[] content) {
    return FileKind.FIT.read(place, content, (in, format) -> read(in));
  }

  private static FitState read(Decoder in) {
    int updates = in.getInt(0, Integer.MAX_VALUE);
    int done = in.getInt(0, updates);
    float[] weights = in.getFloats();
    List<InputScaling> scalings = new ArrayList<>();
    for (int left = in.getLength(1); left > 0; left--) {
      float[] mean = in.getFloats();
      scalings.add(new InputScaling(mean, in.getFloats(mean.length)));
    }
    int size = done < updates ? weights.length : 0;
    Adam.State adam = new Adam.State(in.getInt(0, done), in.getFloats(size), in.getFloats(size));
    ScheduledOptimiser.State optimiser = new ScheduledOptimiser.State(adam, in.getFloats(size));
    List<Point> curve = new ArrayList<>();
    for (int left = in.getLength(1); left > 0; left--) {
      curve.add(new Point(in.getInt(0, done), Double.longBitsToDouble(in.getLong())));
    }
    return new FitState(done, updates, weights, scalings, optimiser, curve);
  }
}
