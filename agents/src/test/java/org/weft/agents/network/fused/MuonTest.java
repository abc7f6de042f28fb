package org.weft.agents.network.fused;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MuonTest {
  /** A matrix with one entry in each row and column has those entries as its singular values. */
  @Property(tries = 30, seed = "1")
  void singularValuesThatDifferTenfoldEndNearOne(
      @ForAll @IntRange(min = 1, max = 4) int height,
      @ForAll @IntRange(min = 1, max = 4) int width) {
    int rows = 8 * height;
    int columns = 8 * width;
    Random random = new Random(rows + 100L * columns);
    float[] given = new float[rows * columns];
    for (int row = 0; row < Math.min(rows, columns); row++) {
      float sign = random.nextBoolean() ? 1 : -1;
      given[row * columns + (row + 3) % columns] = sign * random.nextFloat(3, 30);
    }

    float[] result = Muon.orthogonalise(given, rows, columns);

    for (int i = 0; i < given.length; i++) {
      assertThat(result[i]).isCloseTo(Math.signum(given[i]), within(given[i] == 0 ? 0 : 0.35f));
    }
  }

  @Test
  void aGradientOfZeroMovesNothing() {
    ParameterLayout layout = new Architecture.Perceptron(8, 8, 8).layout();
    float[] start = layout.initialValues(new Random(1));
    Weights weights = new Weights(layout, start.clone());

    optimiser(weights, 10, new ScheduledOptimiser.Rates(0.1, 0, 1))
        .step(0, new float[start.length]);

    assertThat(weights.values()).containsExactly(start);
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY})
  void aGradientThatIsNotFiniteMovesNothingDespiteMomentumAndDecay(float wrong) {
    ParameterLayout layout = new Architecture.Perceptron(8, 8, 8).layout();
    Weights weights = new Weights(layout, layout.initialValues(new Random(1)));
    ScheduledOptimiser optimiser =
        optimiser(weights, 10, new ScheduledOptimiser.Rates(0.1, 0.1, 1));
    float[] gradient = layout.initialValues(new Random(2));
    optimiser.step(0, gradient);
    float[] before = weights.values().clone();

    gradient[3] = wrong;
    optimiser.step(1, gradient);

    assertThat(weights.values()).containsExactly(before);
  }

  @Test
  void findsTheMinimumOfAnIllConditionedBowl() {
    ParameterLayout layout = new Architecture.Perceptron(16, 8, 2).layout();
    float[] target = layout.initialValues(new Random(1));
    Weights weights = new Weights(layout, layout.initialValues(new Random(2)));
    ScheduledOptimiser optimiser =
        optimiser(weights, 2000, new ScheduledOptimiser.Rates(0.03, 0, 10));
    float[] gradient = new float[target.length];

    for (int step = 0; step < 2000; step++) {
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] = (weights.values()[i] - target[i]) * (i % 2 == 0 ? 1 : 0.02f);
      }
      optimiser.step(step, gradient);
    }

    assertThat(weights.values()).containsExactly(target, within(0.01f));
  }

  private static ScheduledOptimiser optimiser(
      Weights weights, int steps, ScheduledOptimiser.Rates rates) {
    return new ScheduledOptimiser(
        weights, steps, rates, ScheduledOptimiser.State.empty(weights.values().length));
  }
}
