package org.weft.agents.network.fused;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each hand-written backward pass against central differences of its forward pass. */
class GradientTest {
  private static final int STEPS = 7;
  private static final float NUDGE = 4e-3f;

  static Stream<Architecture> architectures() {
    return Stream.of(
        new Architecture.Perceptron(13, 16, 2),
        new Architecture.Mamba(13, 16, 24, 8, 2),
        new Architecture.Graph(List.of(0, 0, 0, 1, 1), 6, 16, 2));
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void everyParameterAndInputPassesAFiniteDifferenceCheck(Architecture architecture) {
    Random random = new Random(7);
    FusedNetwork network = architecture.newNetwork(STEPS);
    float[] values = network.layout().initialValues(random);
    Vectors.add(noise(values.length, 0.2, random), 0, values, 0, values.length);
    Weights weights = new Weights(network.layout(), values);
    float[] inputs = noise(STEPS * architecture.inputs(), 1, random);
    if (architecture instanceof Architecture.Graph graph) {
      for (int at = graph.features() - 1; at < inputs.length; at += graph.features()) {
        inputs[at] = random.nextInt(5) == 0 ? 0 : 1;
      }
    }
    float[] memory = noise(architecture.memory(), 0.5, random);
    float[] upstream = noise(STEPS * architecture.outputs(), 1, random);
    Loss loss =
        () -> {
          float[] outputs = new float[upstream.length];
          network.forward(weights, inputs, STEPS, memory.clone(), outputs);
          double sum = 0;
          for (int i = 0; i < outputs.length; i++) {
            sum += (double) outputs[i] * upstream[i];
          }
          return sum;
        };

    float[] gradient = new float[values.length];
    float[] gradInput = new float[inputs.length];
    loss.evaluate();
    network.backward(weights, inputs, STEPS, upstream, gradient, gradInput);

    for (ParameterLayout.Parameter matrix : network.layout().parameters()) {
      check(matrix.name(), loss, values, gradient, matrix.offset(), matrix.size(), random);
    }
    check("inputs", loss, inputs, gradInput, 0, inputs.length, random);
  }

  @Test
  void aGaussiansPredictionsAndSamplesPassTheSameCheck() {
    Random random = new Random(7);
    AutoregressiveGaussian.Shape shape = new AutoregressiveGaussian.Shape(13, 16, List.of(2, 2, 4));
    AutoregressiveGaussian network = new AutoregressiveGaussian(shape, STEPS);
    float[] values = network.layout().initialValues(random);
    Vectors.add(noise(values.length, 0.2, random), 0, values, 0, values.length);
    Weights weights = new Weights(network.layout(), values);
    float[] inputs = noise(STEPS * shape.paddedInputs(), 1, random);
    float[] gradMean = noise(network.means.length, 1, random);
    float[] gradLogStd = noise(gradMean.length, 1, random);
    System.arraycopy(noise(gradMean.length, 1, random), 0, network.values, 0, gradMean.length);
    Loss predicted =
        () -> {
          network.predict(weights, inputs, STEPS);
          return dot(network.means, gradMean) + dot(network.logDeviations, gradLogStd);
        };

    float[] gradient = new float[values.length];
    predicted.evaluate();
    network.backward(weights, inputs, STEPS, gradMean, gradLogStd, gradient);
    for (ParameterLayout.Parameter matrix : network.layout().parameters()) {
      check(matrix.name(), predicted, values, gradient, matrix.offset(), matrix.size(), random);
    }

    float[] draws = noise(shape.outputs(), 1, random);
    float[] gradValue = noise(shape.outputs(), 1, random);
    Loss sampled =
        () -> {
          network.sample(weights, inputs, draws);
          return dot(gradValue, network.values);
        };
    sampled.evaluate();
    float[] gradInput = network.sampleBackward(weights, inputs, gradValue.clone());
    check("inputs", sampled, inputs, gradInput, 0, shape.paddedInputs(), random);
  }

  private interface Loss {
    double evaluate();
  }

  /** Compares the slope along the gradient itself, and along random directions. */
  private static void check(
      String name, Loss loss, float[] values, float[] gradient, int at, int size, Random random) {
    float[] own = Arrays.copyOfRange(gradient, at, at + size);
    double length = Math.sqrt(dot(own, own));
    assertThat(length).as(name + " matters").isGreaterThan(0.02);
    for (int trial = 0; trial < 4; trial++) {
      float[] direction = trial == 0 ? own : noise(size, 1, random);
      double scale = 1 / Math.sqrt(dot(direction, direction));
      double slope =
          (nudged(loss, values, at, direction, NUDGE * scale)
                  - nudged(loss, values, at, direction, -NUDGE * scale))
              / (2 * NUDGE);
      assertThat(scale * dot(own, direction))
          .as(name)
          .isCloseTo(slope, within(5e-4 + 5e-3 * length));
    }
  }

  private static double nudged(Loss loss, float[] values, int at, float[] direction, double by) {
    float[] original = values.clone();
    for (int i = 0; i < direction.length; i++) {
      values[at + i] += (float) (by * direction[i]);
    }
    double result = loss.evaluate();
    System.arraycopy(original, 0, values, 0, values.length);
    return result;
  }

  private static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }

  private static float[] noise(int size, double deviation, Random random) {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) (deviation * random.nextGaussian());
    }
    return values;
  }
}
