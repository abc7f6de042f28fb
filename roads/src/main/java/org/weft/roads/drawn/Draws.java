package org.weft.roads.drawn;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Random values in the forms that a scenario needs. */
final class Draws {
  private final SplittableRandom random;

  private Draws(SplittableRandom random) {
    this.random = random;
  }

  /** The stream of one road. Neighbouring seeds and indices give unrelated streams. */
  static Draws ofRoad(long seed, int index) {
    long mixed = new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong();
    return new Draws(new SplittableRandom(mixed));
  }

  /** A stream of its own, so that one part's draws do not shift another's. */
  Draws split() {
    return new Draws(random.split());
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** One of low, low + step, …, high. */
  int stepped(int low, int high, int step) {
    return low + step * random.nextInt((high - low) / step + 1);
  }

  /** An index, with a probability in proportion to its weight. */
  int index(double[] weights) {
    return weighted(IntStream.range(0, weights.length).boxed().toList(), i -> weights[i]);
  }

  /** One of the options, with a probability in proportion to its weight. */
  <T> T weighted(List<T> options, ToDoubleFunction<T> weight) {
    double left = between(0, options.stream().mapToDouble(weight).sum());
    for (T option : options) {
      left -= weight.applyAsDouble(option);
      if (left < 0) {
        return option;
      }
    }
    return options.get(options.size() - 1);
  }
}
