package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.weft.agents.network.Gaussian;
import org.weft.agents.network.fused.AutoregressiveGaussian;
import org.weft.agents.network.fused.ScheduledOptimiser;
import org.weft.agents.network.fused.Weights;

/** Fits one {@link DynamicsModel} by maximum likelihood. */
final class DynamicsFit {
  /** Rows that go through the network at once, and still fit the processor's cache. */
  private static final int CHUNK = 64;

  private static final int BATCH = 16 * CHUNK;
  private static final double LEARNING_RATE = 0.008;
  private static final double WEIGHT_DECAY = 0.04;
  private static final double MAX_GRADIENT_NORM = 3;
  private static final int RESIDUALS = 20_000;

  /** A larger residual comes from a calm step, and would be absurd with a jam's deviation. */
  private static final float MAX_RESIDUAL = 3.5f;

  /** The first outputs' losses, against 1 for each other. Time spent is the sum of the third. */
  private static final float[] FIRST_WEIGHTS = {1, 2, 4, 1};

  private final TransitionTable table;
  private final Random random;
  private final AutoregressiveGaussian.Shape shape;
  private final AutoregressiveGaussian network;
  private final Weights weights;
  private final float[] inputs;
  private final float[] gradMean;
  private final float[] gradLogStd;

  /**
   * How well the change in a stretch's vehicles is predicted, given the first group's outputs.
   *
   * @param rootMeanSquare the error in vehicles
   * @param negativeLogLikelihood its mean, in nats
   */
  record Score(double rootMeanSquare, double negativeLogLikelihood) {}

  DynamicsFit(TransitionTable table, int width, long seed) {
    this.table = table;
    random = new Random(seed);
    shape =
        new AutoregressiveGaussian.Shape(
            table.inputScaling.mean().length, width, Transition.GROUPS);
    network = new AutoregressiveGaussian(shape, CHUNK);
    weights = new Weights(network.layout(), network.layout().initialValues(random));
    inputs = new float[CHUNK * shape.paddedInputs()];
    gradMean = new float[network.means.length];
    gradLogStd = new float[gradMean.length];
  }

  /** Takes so many updates, each on rows that are drawn at random. */
  DynamicsModel fit(int updates, Runnable onUpdate) {
    ScheduledOptimiser optimiser =
        new ScheduledOptimiser(weights, updates, LEARNING_RATE, WEIGHT_DECAY, MAX_GRADIENT_NORM);
    float[] gradient = new float[weights.values().length];
    for (int update = 0; update < updates; update++) {
      Arrays.fill(gradient, 0);
      for (int done = 0; done < BATCH; done += CHUNK) {
        predict(draw());
        differentiateLoss();
        network.backward(weights, inputs, CHUNK, gradMean, gradLogStd, gradient);
      }
      optimiser.step(gradient);
      onUpdate.run();
    }
    return new DynamicsModel(shape, weights, table.inputScaling, table.outputScaling, residuals());
  }

  /** The score of the present weights on at least one row. */
  Score score(List<TransitionTable.Row> rows) {
    int at = Transition.VEHICLES_OUTPUT;
    double scale = table.outputScaling.deviation()[at];
    double squares = 0;
    double nats = 0;
    for (TransitionTable.Row row : rows) {
      predict(List.of(row));
      double error = scale * (network.values[at] - network.means[at]);
      squares += error * error;
      nats -= Gaussian.logDensity(residual(at), network.logDeviations[at] + StrictMath.log(scale));
    }
    return new Score(Math.sqrt(squares / rows.size()), nats / rows.size());
  }

  private List<TransitionTable.Row> draw() {
    return random.ints(CHUNK, 0, table.fitted.size()).mapToObj(table.fitted::get).toList();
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
        float weight = (i < FIRST_WEIGHTS.length ? FIRST_WEIGHTS[i] : 1) / BATCH;
        float deviation = (float) StrictMath.exp(network.logDeviations[at]);
        float z = (network.values[at] - network.means[at]) / deviation;
        gradMean[at] = -weight * z;
        gradLogStd[at] = weight * deviation * (1 - z * z);
      }
    }
  }

  private List<float[]> residuals() {
    List<float[]> residuals = new ArrayList<>();
    while (residuals.size() < Math.min(RESIDUALS, table.fitted.size())) {
      predict(draw());
      for (int row = 0; row < CHUNK; row++) {
        float[] noise = new float[table.outputScaling.mean().length];
        for (int i = 0; i < noise.length; i++) {
          float z = residual(row * shape.paddedOutputs() + i);
          noise[i] = Math.max(-MAX_RESIDUAL, Math.min(MAX_RESIDUAL, z));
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
