package org.weft.learner.dynamics;

import org.jspecify.annotations.Nullable;

/** A number. It is recorded on a {@link Tape} if it depends on one that is. */
final class Scalar {
  static final Scalar ZERO = of(0);

  final double value;
  double gradient;
  private final @Nullable Tape tape;

  Scalar(double value, @Nullable Tape tape) {
    this.value = value;
    this.tape = tape;
  }

  /** A constant. */
  static Scalar of(double value) {
    return new Scalar(value, null);
  }

  Scalar plus(Scalar other) {
    return combine(value + other.value, 1, other, 1);
  }

  Scalar minus(Scalar other) {
    return combine(value - other.value, 1, other, -1);
  }

  Scalar plus(double term) {
    return map(value + term, 1);
  }

  Scalar times(double factor) {
    return map(value * factor, factor);
  }

  Scalar squared() {
    return map(value * value, 2 * value);
  }

  Scalar min(Scalar other) {
    return value <= other.value ? this : other;
  }

  Scalar clip(double min, double max) {
    return value < min ? of(min) : value > max ? of(max) : this;
  }

  Scalar exp() {
    double result = StrictMath.exp(value);
    return map(result, result);
  }

  Scalar log() {
    return map(StrictMath.log(value), 1 / value);
  }

  Scalar tanh() {
    double result = 1 - 2 / (1 + StrictMath.exp(2 * value));
    return map(result, 1 - result * result);
  }

  /** {@code log(1 + exp(x))}. */
  Scalar softplus() {
    double small = StrictMath.exp(-Math.abs(value));
    return map(Math.max(0, value) + StrictMath.log1p(small), (value > 0 ? 1 : small) / (1 + small));
  }

  /** Any function of this number, given its result and its slope here. */
  Scalar map(double result, double slope) {
    return combine(result, slope, ZERO, 0);
  }

  /** Any function of two numbers, given its result and its slopes here. */
  Scalar combine(double result, double slope, Scalar other, double otherSlope) {
    Tape shared = tape != null ? tape : other.tape;
    Scalar combined = new Scalar(result, shared);
    if (shared != null) {
      shared.record(
          () -> {
            addGradient(slope * combined.gradient);
            other.addGradient(otherSlope * combined.gradient);
          });
    }
    return combined;
  }

  /** Constants stay unchanged, so threads can share them. */
  void addGradient(double term) {
    if (tape != null) {
      gradient += term;
    }
  }
}
