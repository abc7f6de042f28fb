package org.weft.learner.dynamics;

import java.util.Arrays;
import java.util.List;
import org.weft.agents.network.InputScaling;

/** A network's inputs, standardised and padded with zeros. */
final class Standardised {
  final float[] values;
  private final List<Scalar> inputs;
  private final InputScaling scaling;

  Standardised(List<Scalar> inputs, InputScaling scaling, int length) {
    this.inputs = inputs;
    this.scaling = scaling;
    values = Arrays.copyOf(valuesOf(inputs), length);
    scaling.apply(values, 0, values, 0);
  }

  static float[] valuesOf(List<Scalar> numbers) {
    float[] plain = new float[numbers.size()];
    for (int i = 0; i < plain.length; i++) {
      plain[i] = (float) numbers.get(i).value;
    }
    return plain;
  }

  /** Passes on the gradient with respect to {@link #values}. */
  void backward(float[] gradValue) {
    for (int i = 0; i < inputs.size(); i++) {
      if (Math.abs(values[i]) < InputScaling.BOUND) {
        inputs.get(i).addGradient(gradValue[i] / scaling.deviation()[i]);
      }
    }
  }
}
