package org.weft.agents.network.fused;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelsTest {
  @Test
  void activationsMatchTheLibraryFunctions() {
    float[] x = new float[8000];
    for (int i = 0; i < x.length; i++) {
      x[i] = (i - 4000) / 100.3f;
    }
    float[] exp = new float[x.length];
    float[] softplus = new float[x.length];
    float[] sigmoid = new float[x.length];
    float[] tanh = x.clone();
    Activations.exp(1, x, exp, x.length);
    Activations.softplus(x, softplus, x.length);
    Activations.sigmoid(x, sigmoid, x.length);
    Activations.tanh(tanh, x.length);

    for (int i = 0; i < x.length; i++) {
      assertThat((double) exp[i]).isCloseTo(Math.exp(x[i]), withinPercentage(4e-5));
      assertThat((double) softplus[i])
          .isCloseTo(Math.log1p(Math.exp(x[i])), withinPercentage(1e-4));
      assertThat((double) sigmoid[i]).isCloseTo(1 / (1 + Math.exp(-x[i])), within(2e-7));
      assertThat((double) tanh[i]).isCloseTo(Math.tanh(x[i]), within(4e-7));
    }
  }

  @Test
  void activationsStayFiniteAtExtremes() {
    float[] x = {-1e30f, -500, -90, 0, 90, 500, 1e30f, Float.POSITIVE_INFINITY};
    Activations.tanh(x, x.length);
    assertThat(x).containsExactly(-1, -1, -1, 0, 1, 1, 1, 1);
  }

  @Property(tries = 60, seed = "1")
  void productsOfAnyShapeEqualThePlainLoop(
      @ForAll @IntRange(min = 1, max = 14) int rows,
      @ForAll @IntRange(min = 1, max = 20) int depth,
      @ForAll @IntRange(min = 1, max = 42) int columns) {
    Random random = new Random(rows);
    float[] a = draw(rows * depth, random);
    float[] b = draw(3 + depth * columns, random);
    float[] c = draw(5 + rows * columns, random);
    float[] expected = c.clone();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        for (int k = 0; k < depth; k++) {
          expected[5 + row * columns + column] += a[row * depth + k] * b[3 + k * columns + column];
        }
      }
    }

    new MatrixProduct(depth, 1, columns).add(a, b, 3, c, 5, rows, depth);

    assertThat(c).isEqualTo(expected);
  }

  @Test
  void hiddenWeightsStartOrthogonal() {
    double[][] tall = Initialiser.orthogonal(2).draw(13, 8, new Random(1));
    for (int i = 0; i < 8; i++) {
      for (int j = 0; j < 8; j++) {
        double product = 0;
        for (double[] row : tall) {
          product += row[i] * row[j];
        }
        assertThat(product).isCloseTo(i == j ? 4 : 0, within(1e-12));
      }
    }
  }

  @Test
  void adamFollowsThePublishedUpdateWithAClippedGradient() {
    ParameterLayout layout = new Architecture.Perceptron(1, 8, 1).layout();
    Weights weights = new Weights(layout, new float[layout.size()]);
    Adam adam = new Adam(Adam.State.empty(layout.size()));
    double expected = 0;
    double mean = 0;
    double square = 0;
    int step = 0;
    for (float slope : new float[] {0.3f, -0.1f, Float.NaN, 50, 0.2f}) {
      float[] gradient = new float[layout.size()];
      gradient[3] = slope;
      adam.step(weights, gradient, 0.01, 2);
      if (!Float.isNaN(slope)) {
        step++;
        mean = 0.9 * mean + 0.1 * Math.min(2, slope);
        square = 0.999 * square + 0.001 * Math.pow(Math.min(2, slope), 2);
        expected -=
            0.01
                * mean
                / (1 - Math.pow(0.9, step))
                / Math.sqrt(square / (1 - Math.pow(0.999, step)));
      }
      assertThat((double) weights.values()[3]).isCloseTo(expected, within(1e-6));
    }
  }

  private static float[] draw(int size, Random random) {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
