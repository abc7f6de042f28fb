package org.weft.agents.network.fused;

import java.util.Arrays;

/**
 * Jordan's optimiser for one layer's matrix. It orthogonalises the gradient's momentum, so that
 * every direction moves equally fast. Detectors' readings are strongly correlated, and {@link Adam}
 * is slow to learn their differences.
 */
final class Muon {
  private static final float MOMENTUM = 0.9f;
  private static final int NEWTON_SCHULZ_STEPS = 4;

  /** An odd polynomial that moves small singular values quickly to near 1. */
  private static final float LINEAR = 3.4445f;

  private static final float CUBIC = -4.775f;
  private static final float QUINTIC = 2.0315f;

  /** The root mean square of a step at a rate of 1, which is about that of Adam's. */
  private static final double STEP_SIZE = 0.2;

  private final ParameterLayout.Parameter matrix;
  private final float[] momentum;

  /** Continues from its part of all the weights' momentum, which it changes in place. */
  Muon(ParameterLayout.Parameter matrix, float[] momentum) {
    this.matrix = matrix;
    this.momentum = momentum;
  }

  /** Whether a parameter is a {@link Dense} layer's matrix, and not a narrow one. */
  static boolean suits(ParameterLayout.Parameter parameter) {
    return parameter.name().endsWith(".weight")
        && Math.min(parameter.rows(), parameter.columns()) >= Architecture.SIZE_STEP;
  }

  /** Moves the matrix among some weights, and sets its part of their gradient to zero. */
  void step(float[] values, float[] gradient, double learningRate) {
    int offset = matrix.offset();
    float[] direction = new float[matrix.size()];
    for (int i = offset; i < offset + direction.length; i++) {
      momentum[i] = MOMENTUM * momentum[i] + gradient[i];
      direction[i - offset] = MOMENTUM * momentum[i] + gradient[i];
    }
    Arrays.fill(gradient, offset, offset + direction.length, 0);
    float[] orthogonal = orthogonalise(direction, matrix.rows(), matrix.columns());
    double size = STEP_SIZE * Math.sqrt(Math.max(matrix.rows(), matrix.columns()));
    Vectors.addScaled((float) (-learningRate * size), orthogonal, 0, values, offset, matrix.size());
  }

  /** A matrix with the same singular vectors, whose singular values are near 1 or remain small. */
  static float[] orthogonalise(float[] given, int rows, int columns) {
    double norm = Vectors.norm(given);
    float[] x = new float[given.length];
    if (norm == 0) {
      return x;
    }
    Vectors.addScaled((float) (1 / norm), given, 0, x, 0, x.length);
    MatrixProduct plain = new MatrixProduct(columns, 1, columns);
    MatrixProduct transposed = new MatrixProduct(1, columns, columns);
    for (int step = 0; step < NEWTON_SCHULZ_STEPS; step++) {
      float[] gram = new float[columns * columns];
      transposed.add(x, x, 0, gram, 0, columns, rows);
      float[] factor = new float[gram.length];
      plain.add(gram, gram, 0, factor, 0, columns, columns);
      for (int i = 0; i < factor.length; i++) {
        factor[i] = QUINTIC * factor[i] + CUBIC * gram[i];
      }
      for (int i = 0; i < columns; i++) {
        factor[i * columns + i] += LINEAR;
      }
      float[] next = new float[x.length];
      plain.add(x, factor, 0, next, 0, rows, columns);
      x = next;
    }
    return x;
  }
}
