package org.weft.agents.network.fused;

import static org.weft.agents.network.fused.Vectors.LANES;
import static org.weft.agents.network.fused.Vectors.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** Standardises each row, then applies the parameters norm.gain and norm.bias. */
final class LayerNorm {
  private static final float EPSILON = 1e-5f;

  private final int width;
  private final int gain;
  private final int bias;
  private final float[] standard;
  private final float[] inverseDeviation;
  private final float[] ones;
  private final float[] scratch = new float[Architecture.SIZE_STEP];

  LayerNorm(ParameterLayout layout, int width, int maxRows) {
    this.width = width;
    gain = layout.add("norm.gain", 1, width, Initialiser.constant(1));
    bias = layout.add("norm.bias", 1, width, Initialiser.constant(0));
    standard = new float[maxRows * width];
    inverseDeviation = new float[maxRows];
    ones = new float[width];
    Arrays.fill(ones, 1);
  }

  void forward(Weights weights, float[] x, float[] y, int rows) {
    for (int row = 0; row < rows; row++) {
      int at = row * width;
      shiftAndScale(x, -meanProduct(x, at, ones, 0), 1, standard, at);
      float variance = meanProduct(standard, at, standard, at);
      inverseDeviation[row] = (float) (1 / Math.sqrt(variance + EPSILON));
      shiftAndScale(standard, 0, inverseDeviation[row], standard, at);
      System.arraycopy(weights.values(), bias, y, at, width);
      Vectors.addProduct(standard, at, weights.values(), gain, y, at, width);
    }
  }

  /**
   * Adds to the gradient with respect to the parameters, and turns d from the gradient with respect
   * to y into that for x.
   */
  void backward(Weights weights, float[] d, int rows, float[] gradient) {
    for (int row = 0; row < rows; row++) {
      int at = row * width;
      Vectors.add(d, at, gradient, bias, width);
      Vectors.addProduct(d, at, standard, at, gradient, gain, width);
      Vectors.multiply(d, at, weights.values(), gain, d, at, width);
      float mean = meanProduct(d, at, ones, 0);
      Vectors.addScaled(-meanProduct(d, at, standard, at), standard, at, d, at, width);
      shiftAndScale(d, -mean, inverseDeviation[row], d, at);
    }
  }

  private float meanProduct(float[] a, int aAt, float[] b, int bAt) {
    return Vectors.dot(a, aAt, b, bAt, width, scratch) / width;
  }

  private void shiftAndScale(float[] x, float shift, float scale, float[] y, int at) {
    for (int i = 0; i < width; i += LANES) {
      FloatVector.fromArray(SPECIES, x, at + i).add(shift).mul(scale).intoArray(y, at + i);
    }
  }
}
