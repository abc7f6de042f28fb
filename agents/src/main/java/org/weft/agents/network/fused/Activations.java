package org.weft.agents.network.fused;

import static org.weft.agents.network.fused.Vectors.LANES;
import static org.weft.agents.network.fused.Vectors.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** Non-linear functions of arrays, and their derivatives. See {@link Vectors} for the rules. */
final class Activations {
  /** Keeps results, and their products, clear of overflow and of slow subnormal numbers. */
  private static final float MAX_EXPONENT = 40;

  private static final float LOG2_E = 1.442695f;
  private static final float LN2_HIGH = 355f / 512;
  private static final float LN2_LOW = -2.1219444e-4f;

  /**
   * Adding this rounds to a whole number, and leaves it in the low bits with the exponent's bias.
   */
  private static final float ROUNDER = (3 << 22) + 127;

  private Activations() {}

  /** {@code y = exp(factor * x)} to a relative error of 4e-7, as 2^n times a series in the rest. */
  static void exp(float factor, float[] x, float[] y, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector power = FloatVector.fromArray(SPECIES, x, i).mul(factor);
      // Blends are faster than min and max, which order the two zeros.
      power = power.blend(-MAX_EXPONENT, power.compare(VectorOperators.LT, -MAX_EXPONENT));
      power = power.blend(MAX_EXPONENT, power.compare(VectorOperators.GT, MAX_EXPONENT));
      FloatVector rounded = power.mul(LOG2_E).add(ROUNDER);
      FloatVector n = rounded.sub(ROUNDER);
      FloatVector r = power.sub(n.mul(LN2_HIGH)).sub(n.mul(LN2_LOW));
      FloatVector series = r.mul(1f / 720).add(1f / 120).mul(r).add(1f / 24).mul(r).add(1f / 6);
      series = series.mul(r).add(0.5f).mul(r).add(1f).mul(r).add(1f);
      FloatVector twoToN =
          rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23).reinterpretAsFloats();
      series.mul(twoToN).intoArray(y, i);
    }
  }

  static void sigmoid(float[] x, float[] y, int length) {
    exp(-1, x, y, length);
    for (int i = 0; i < length; i += LANES) {
      FloatVector.broadcast(SPECIES, 1f)
          .div(FloatVector.fromArray(SPECIES, y, i).add(1f))
          .intoArray(y, i);
    }
  }

  /** In place. */
  static void tanh(float[] x, int length) {
    exp(-2, x, x, length);
    for (int i = 0; i < length; i += LANES) {
      FloatVector.broadcast(SPECIES, 2f)
          .div(FloatVector.fromArray(SPECIES, x, i).add(1f))
          .sub(1f)
          .intoArray(x, i);
    }
  }

  /** Turns the gradient with respect to y = tanh(x) into the gradient with respect to x. */
  static void tanhBackward(float[] y, float[] gradient, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector value = FloatVector.fromArray(SPECIES, y, i);
      FloatVector outer = FloatVector.fromArray(SPECIES, gradient, i);
      outer.sub(outer.mul(value).mul(value)).intoArray(gradient, i);
    }
  }

  /** {@code x *= sigmoid(x)} in place, keeping the sigmoid for the backward pass. */
  static void silu(float[] x, float[] sigmoid, int length) {
    sigmoid(x, sigmoid, length);
    Vectors.multiply(x, 0, sigmoid, 0, x, 0, length);
  }

  /** Turns the gradient with respect to y = silu(x) into the gradient with respect to x. */
  static void siluBackward(float[] y, float[] sigmoid, float[] gradient, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector value = FloatVector.fromArray(SPECIES, y, i);
      FloatVector gate = FloatVector.fromArray(SPECIES, sigmoid, i);
      FloatVector slope = gate.add(value).sub(value.mul(gate));
      FloatVector.fromArray(SPECIES, gradient, i).mul(slope).intoArray(gradient, i);
    }
  }

  /** {@code y = log(1 + exp(x))}, as max(x, 0) + 2 artanh(e / (2 + e)) with e = exp(-|x|). */
  static void softplus(float[] x, float[] y, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector.fromArray(SPECIES, x, i).abs().intoArray(y, i);
    }
    exp(-1, y, y, length);
    addLogOfOnePlus(x, y, length);
  }

  private static void addLogOfOnePlus(float[] x, float[] y, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector e = FloatVector.fromArray(SPECIES, y, i);
      FloatVector s = e.div(e.add(2f));
      FloatVector square = s.mul(s);
      FloatVector series = square.mul(2f / 11).add(2f / 9).mul(square).add(2f / 7).mul(square);
      series = series.add(2f / 5).mul(square).add(2f / 3).mul(square).add(2f).mul(s);
      FloatVector.fromArray(SPECIES, x, i).max(0f).add(series).intoArray(y, i);
    }
  }
}
