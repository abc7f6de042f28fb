package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The operations on some {@link Scalar}s, for reverse-mode differentiation. An episode has
 * thousands of them, on single numbers, and SameDiff would spend far longer on each than the
 * arithmetic takes.
 */
final class Tape {
  private final List<Runnable> backwardSteps = new ArrayList<>();

  void record(Runnable backwardStep) {
    backwardSteps.add(backwardStep);
  }

  /**
   * Records a network that has been run on standardised inputs.
   *
   * @param backward turns the gradient with respect to the outputs into that with respect to the
   *     standardised inputs
   */
  List<Scalar> network(Standardised inputs, float[] outputs, UnaryOperator<float[]> backward) {
    List<Scalar> results = new ArrayList<>(outputs.length);
    for (float output : outputs) {
      results.add(new Scalar(output, this));
    }
    record(
        () -> {
          float[] gradOutput = new float[results.size()];
          for (int i = 0; i < gradOutput.length; i++) {
            gradOutput[i] = (float) results.get(i).gradient;
          }
          inputs.backward(backward.apply(gradOutput));
        });
    return results;
  }

  /** Gives every recorded number the gradient of a result. Call it once. */
  void differentiate(Scalar result) {
    result.gradient = 1;
    for (int i = backwardSteps.size() - 1; i >= 0; i--) {
      backwardSteps.get(i).run();
    }
  }
}
