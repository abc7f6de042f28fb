package org.weft.agents.network.fused;

import static org.weft.agents.network.fused.Vectors.LANES;
import static org.weft.agents.network.fused.Vectors.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * {@code C += A·B} for small matrices. B and C are stored by rows. A's entries are read one at a
 * time through two strides, so that A may be a transpose for free. Every entry of C is summed in
 * the same order whichever tile holds it, so a step gives the same bits alone as in a sequence.
 */
final class MatrixProduct {
  private static final int TILE_ROWS = 4;

  private final int rowStride;
  private final int depthStride;
  private final int columns;

  /**
   * Fixes the shapes.
   *
   * @param rowStride from one row of A to the next
   * @param depthStride from one column of A to the next
   * @param columns of B and C
   */
  MatrixProduct(int rowStride, int depthStride, int columns) {
    this.rowStride = rowStride;
    this.depthStride = depthStride;
    this.columns = columns;
  }

  /** Adds the product of A, of {@code rows} by {@code depth}, and B to C. */
  void add(float[] a, float[] b, int bAt, float[] c, int cAt, int rows, int depth) {
    int row = 0;
    while (row < rows) {
      int height = Math.min(TILE_ROWS, rows - row);
      int aAt = row * rowStride;
      int rowAt = cAt + row * columns;
      int column = 0;
      for (; height > 1 && column + 2 * LANES <= columns; column += 2 * LANES) {
        addWideTile(a, aAt, b, bAt + column, c, rowAt + column, height, depth);
      }
      for (; height == 1 && column + 4 * LANES <= columns; column += 4 * LANES) {
        addFourVectors(a, aAt, b, bAt + column, c, rowAt + column, depth);
      }
      for (; height > 1 && column + LANES <= columns; column += LANES) {
        addTile(a, aAt, b, bAt + column, c, rowAt + column, height, depth);
      }
      for (; column + LANES <= columns; column += LANES) {
        addVector(a, aAt, b, bAt + column, c, rowAt + column, depth);
      }
      for (; column < columns; column++) {
        for (int r = 0; r < height; r++) {
          addEntry(a, aAt + r * rowStride, b, bAt + column, c, rowAt + r * columns + column, depth);
        }
      }
      row += height;
    }
  }

  /** A tile of two or three rows repeats its last, which is still faster than one at a time. */
  private void addWideTile(
      float[] a, int aAt, float[] b, int bAt, float[] c, int cAt, int height, int depth) {
    int third = Math.min(2, height - 1);
    int fourth = height - 1;
    FloatVector sum0a = FloatVector.fromArray(SPECIES, c, cAt);
    FloatVector sum0b = FloatVector.fromArray(SPECIES, c, cAt + LANES);
    FloatVector sum1a = FloatVector.fromArray(SPECIES, c, cAt + columns);
    FloatVector sum1b = FloatVector.fromArray(SPECIES, c, cAt + columns + LANES);
    FloatVector sum2a = FloatVector.fromArray(SPECIES, c, cAt + third * columns);
    FloatVector sum2b = FloatVector.fromArray(SPECIES, c, cAt + third * columns + LANES);
    FloatVector sum3a = FloatVector.fromArray(SPECIES, c, cAt + fourth * columns);
    FloatVector sum3b = FloatVector.fromArray(SPECIES, c, cAt + fourth * columns + LANES);
    for (int k = 0; k < depth; k++) {
      FloatVector first = FloatVector.fromArray(SPECIES, b, bAt + k * columns);
      FloatVector second = FloatVector.fromArray(SPECIES, b, bAt + k * columns + LANES);
      int left = aAt + k * depthStride;
      FloatVector factor = FloatVector.broadcast(SPECIES, a[left]);
      sum0a = first.mul(factor).add(sum0a);
      sum0b = second.mul(factor).add(sum0b);
      factor = FloatVector.broadcast(SPECIES, a[left + rowStride]);
      sum1a = first.mul(factor).add(sum1a);
      sum1b = second.mul(factor).add(sum1b);
      factor = FloatVector.broadcast(SPECIES, a[left + third * rowStride]);
      sum2a = first.mul(factor).add(sum2a);
      sum2b = second.mul(factor).add(sum2b);
      factor = FloatVector.broadcast(SPECIES, a[left + fourth * rowStride]);
      sum3a = first.mul(factor).add(sum3a);
      sum3b = second.mul(factor).add(sum3b);
    }
    sum0a.intoArray(c, cAt);
    sum0b.intoArray(c, cAt + LANES);
    sum1a.intoArray(c, cAt + columns);
    sum1b.intoArray(c, cAt + columns + LANES);
    sum2a.intoArray(c, cAt + third * columns);
    sum2b.intoArray(c, cAt + third * columns + LANES);
    sum3a.intoArray(c, cAt + fourth * columns);
    sum3b.intoArray(c, cAt + fourth * columns + LANES);
  }

  /** One row alone. Four sums at once hide the latency of each addition. */
  private void addFourVectors(
      float[] a, int aAt, float[] b, int bAt, float[] c, int cAt, int depth) {
    FloatVector sum0 = FloatVector.fromArray(SPECIES, c, cAt);
    FloatVector sum1 = FloatVector.fromArray(SPECIES, c, cAt + LANES);
    FloatVector sum2 = FloatVector.fromArray(SPECIES, c, cAt + 2 * LANES);
    FloatVector sum3 = FloatVector.fromArray(SPECIES, c, cAt + 3 * LANES);
    for (int k = 0; k < depth; k++) {
      FloatVector factor = FloatVector.broadcast(SPECIES, a[aAt + k * depthStride]);
      int right = bAt + k * columns;
      sum0 = FloatVector.fromArray(SPECIES, b, right).mul(factor).add(sum0);
      sum1 = FloatVector.fromArray(SPECIES, b, right + LANES).mul(factor).add(sum1);
      sum2 = FloatVector.fromArray(SPECIES, b, right + 2 * LANES).mul(factor).add(sum2);
      sum3 = FloatVector.fromArray(SPECIES, b, right + 3 * LANES).mul(factor).add(sum3);
    }
    sum0.intoArray(c, cAt);
    sum1.intoArray(c, cAt + LANES);
    sum2.intoArray(c, cAt + 2 * LANES);
    sum3.intoArray(c, cAt + 3 * LANES);
  }

  private void addTile(
      float[] a, int aAt, float[] b, int bAt, float[] c, int cAt, int height, int depth) {
    int third = Math.min(2, height - 1);
    int fourth = height - 1;
    FloatVector sum0 = FloatVector.fromArray(SPECIES, c, cAt);
    FloatVector sum1 = FloatVector.fromArray(SPECIES, c, cAt + columns);
    FloatVector sum2 = FloatVector.fromArray(SPECIES, c, cAt + third * columns);
    FloatVector sum3 = FloatVector.fromArray(SPECIES, c, cAt + fourth * columns);
    for (int k = 0; k < depth; k++) {
      FloatVector right = FloatVector.fromArray(SPECIES, b, bAt + k * columns);
      int left = aAt + k * depthStride;
      sum0 = right.mul(a[left]).add(sum0);
      sum1 = right.mul(a[left + rowStride]).add(sum1);
      sum2 = right.mul(a[left + third * rowStride]).add(sum2);
      sum3 = right.mul(a[left + fourth * rowStride]).add(sum3);
    }
    sum0.intoArray(c, cAt);
    sum1.intoArray(c, cAt + columns);
    sum2.intoArray(c, cAt + third * columns);
    sum3.intoArray(c, cAt + fourth * columns);
  }

  private void addVector(float[] a, int aAt, float[] b, int bAt, float[] c, int cAt, int depth) {
    FloatVector sum = FloatVector.fromArray(SPECIES, c, cAt);
    for (int k = 0; k < depth; k++) {
      FloatVector right = FloatVector.fromArray(SPECIES, b, bAt + k * columns);
      sum = right.mul(a[aAt + k * depthStride]).add(sum);
    }
    sum.intoArray(c, cAt);
  }

  private void addEntry(float[] a, int aAt, float[] b, int bAt, float[] c, int cAt, int depth) {
    float sum = c[cAt];
    for (int k = 0; k < depth; k++) {
      sum += b[bAt + k * columns] * a[aAt + k * depthStride];
    }
    c[cAt] = sum;
  }
}
