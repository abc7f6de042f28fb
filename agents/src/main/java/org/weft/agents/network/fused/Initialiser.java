package org.weft.agents.network.fused;

import java.util.Random;

/** Draws the first values of a matrix. */
interface Initialiser {
  double[][] draw(int rows, int columns, Random random);

  /** One entry of a matrix. */
  interface Entry {
    double at(int row, Random random);
  }

  static Initialiser constant(double value) {
    return each((row, random) -> value);
  }

  static Initialiser uniform(double bound) {
    return each((row, random) -> bound * (2 * random.nextDouble() - 1));
  }

  static Initialiser each(Entry entry) {
    return (rows, columns, random) -> {
      double[][] matrix = new double[rows][columns];
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          matrix[row][column] = entry.at(row, random);
        }
      }
      return matrix;
    };
  }

  /** Orthogonal rows or columns, whichever are fewer, each as long as the gain (section 5.3.4). */
  static Initialiser orthogonal(double gain) {
    return (rows, columns, random) -> {
      double[][] basis = orthonormal(Math.min(rows, columns), Math.max(rows, columns), random);
      double[][] matrix = new double[rows][columns];
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          matrix[row][column] = gain * (rows < columns ? basis[row][column] : basis[column][row]);
        }
      }
      return matrix;
    };
  }

  /** Gram–Schmidt on normal draws. */
  private static double[][] orthonormal(int count, int length, Random random) {
    double[][] basis = each((row, source) -> source.nextGaussian()).draw(count, length, random);
    for (int v = 0; v < count; v++) {
      for (int earlier = 0; earlier < v; earlier++) {
        double overlap = dot(basis[v], basis[earlier]);
        for (int i = 0; i < length; i++) {
          basis[v][i] -= overlap * basis[earlier][i];
        }
      }
      double norm = Math.sqrt(dot(basis[v], basis[v]));
      for (int i = 0; i < length; i++) {
        basis[v][i] /= norm;
      }
    }
    return basis;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
