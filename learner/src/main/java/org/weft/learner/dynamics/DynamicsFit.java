package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.fused.AutoregressiveGaussian;
import org.weft.agents.network.fused.ParameterLayout;
import org.weft.agents.network.fused.ScheduledOptimiser;
import org.weft.agents.network.fused.Weights;
import org.weft.learner.fit.FitProblem;
import org.weft.learner.fit.FitState;

/** Fits one {@link DynamicsModel} by maximum likelihood. */
final class DynamicsFit implements FitProblem {
  /** Rows that go through the network at once, and still fit the processor's cache. */
  private static final int CHUNK = 64;

  /** The rows of an update. A small table is better spent on more and smaller updates. */
  private static final int BATCH = 16 * CHUNK;

  private static final int SMALL_BATCH = 4 * CHUNK;
  private static final int SMALL_TABLE = 100_000;
  private static final ScheduledOptimiser.Rates RATES =
      new ScheduledOptimiser.Rates(0.008, 0.04, 3);
  private static final int SCORED_ROWS = 4000;
  private static final int RESIDUALS = 20_000;

  /** A larger residual comes from a calm step, and would be absurd with a jam's deviation. */
  private static final float MAX_RESIDUAL = 3.5f;

  /** The first outputs' losses, against 1 for each other. Time spent is the sum of the third. */
  private static final float[] FIRST_WEIGHTS = {1, 2, 4, 1};

  private final TransitionTable table;
  private final int batch;
  private final AutoregressiveGaussian.Shape shape;
  private final AutoregressiveGaussian network;
  private final Weights weights;
  private final float[] inputs;
  private final float[] gradMean;
  private final float[] gradLogStd;

  /** Goes on from a state's weights, or else draws new ones. */
  DynamicsFit(TransitionTable table, int width, FitState from, Random random) {
    this.table = table;
    batch = table.fitted.size() < SMALL_TABLE ? SMALL_BATCH : BATCH;
    shape =
        new AutoregressiveGaussian.Shape(
            table.inputScaling.mean().length, width, Transition.GROUPS);
    network = new AutoregressiveGaussian(shape, CHUNK);
    ParameterLayout layout = network.layout();
    weights =
        new Weights(
            layout, from.hasWeights() ? from.weights().clone() : layout.initialValues(random));
    inputs = new float[CHUNK * shape.paddedInputs()];
    gradMean = new float[network.means.length];
    gradLogStd = new float[gradMean.length];
  }

  @Override
  public Weights weights() {
    return weights;
  }

  @Override
  public List<InputScaling> scalings() {
    return List.of(table.inputScaling, table.outputScaling);
  }

  @Override
  public ScheduledOptimiser.Rates rates() {
    return RATES;
  }

  @Override
  public float[] gradient(int update, Random random) {
    float[] gradient = new float[weights.values().length];
    for (int done = 0; done < batch; done += CHUNK) {
      predict(draw(table.fitted, random));
      differentiateLoss();
      network.backward(weights, inputs, CHUNK, gradMean, gradLogStd, gradient);
    }
    return gradient;
  }

  /**
   * The root-mean-square error of the change in a stretch's vehicles, given the first group's
   * outputs. It is over held-out steps, and only SUMO's if there are any.
   */
  @Override
  public double error() {
    List<TransitionTable.Row> rows = preferSumo(table.heldOut);
    int at = Transition.VEHICLES_OUTPUT;
    double squares = 0;
    int count = 0;
    for (int r = 0; r < rows.size(); r += 1 + rows.size() / SCORED_ROWS, count++) {
      predict(List.of(rows.get(r)));
      double error = table.outputScaling.deviation()[at] * (network.values[at] - network.means[at]);
      squares += error * error;
    }
    return Math.sqrt(squares / count);
  }

  /** The model with the present weights. */
  DynamicsModel model(Random random) {
    return new DynamicsModel(
        shape, weights, table.inputScaling, table.outputScaling, residuals(random));
  }

  private static List<TransitionTable.Row> preferSumo(List<TransitionTable.Row> rows) {
    List<TransitionTable.Row> onSumo = rows.stream().filter(TransitionTable.Row::isSumo).toList();
    return onSumo.isEmpty() ? rows : onSumo;
  }

  private static List<TransitionTable.Row> draw(List<TransitionTable.Row> rows, Random random) {
    return random.ints(CHUNK, 0, rows.size()).mapToObj(rows::get).toList();
  }

  private void predict(List<TransitionTable.Row> rows) {
    for (int r = 0; r < rows.size(); r++) {
      TransitionTable.Row row = rows.get(r);
      System.arraycopy(row.inputs(), 0, inputs, r * shape.paddedInputs(), row.inputs().length);
      System.arraycopy(
          row.outputs(), 0, network.values, r * shape.paddedOutputs(), row.outputs().length);
    }
    network.predict(weights, inputs, rows.size());
  }

  /**
   * Each term is weighted by its own deviation (Seitzer's β-NLL, with β = ½). The plain likelihood
   * would neglect the jams, whose deviations are large.
   */
  private void differentiateLoss() {
    int outputs = table.outputScaling.mean().length;
    int stride = shape.paddedOutputs();
    for (int row = 0; row < CHUNK; row++) {
      for (int i = 0; i < outputs; i++) {
        int at = row * stride + i;
        float weight = (i < FIRST_WEIGHTS.length ? FIRST_WEIGHTS[i] : 1) / batch;
        float deviation = (float) StrictMath.exp(network.logDeviations[at]);
        float z = (network.values[at] - network.means[at]) / deviation;
        boolean isMeasured = !Float.isNaN(z);
        gradMean[at] = isMeasured ? -weight * z : 0;
        gradLogStd[at] = isMeasured ? weight * deviation * (1 - z * z) : 0;
      }
    }
  }

  private List<float[]> residuals(Random random) {
    List<float[]> residuals = new ArrayList<>();
    while (residuals.size() < Math.min(RESIDUALS, table.fitted.size())) {
      predict(draw(table.fitted, random));
      for (int row = 0; row < CHUNK; row++) {
        float[] noise = new float[table.outputScaling.mean().length];
        for (int i = 0; i < noise.length; i++) {
          float z = residual(row * shape.paddedOutputs() + i);
          noise[i] = Float.isNaN(z) ? 0 : Math.max(-MAX_RESIDUAL, Math.min(MAX_RESIDUAL, z));
        }
        residuals.add(noise);
      }
    }
    return residuals;
  }

  private float residual(int at) {
    return (network.values[at] - network.means[at])
        * (float) StrictMath.exp(-network.logDeviations[at]);
  }
}
