package org.weft.agents.network.fused;

import java.util.List;

/** What a network computes at each step of a sequence. Every engine can build each of these. */
public sealed interface Architecture {
  /** Hidden sizes are multiples of this, so that they fill whole vectors. */
  int SIZE_STEP = 8;

  /** The smallest multiple of {@link #SIZE_STEP} that holds so many numbers. */
  static int padded(int size) {
    return (size + SIZE_STEP - 1) / SIZE_STEP * SIZE_STEP;
  }

  /** Numbers that go in at each step. */
  int inputs();

  /** Numbers that come out at each step. */
  int outputs();

  /** Numbers that are carried from one step to the next. */
  default int memory() {
    return 0;
  }

  /** The fused form, with room for sequences of up to so many steps. */
  FusedNetwork newNetwork(int maxSteps);

  /** The names and places of the parameters. */
  default ParameterLayout layout() {
    return newNetwork(1).layout();
  }

  /** Two hidden tanh layers. */
  record Perceptron(int inputs, int width, int outputs) implements Architecture {
    /** Checks the width. */
    public Perceptron {
      requireWholeVectors(width);
    }

    @Override
    public FusedNetwork newNetwork(int maxSteps) {
      return new PerceptronNetwork(this, maxSteps);
    }
  }

  /** A tanh embedding, a residual Mamba block and a linear head (Eq. 52). */
  record Mamba(int inputs, int width, int channels, int states, int outputs)
      implements Architecture {
    /** How many steps the causal convolution sees. */
    public static final int TAPS = 4;

    /** The rank of the projection that chooses the step size Δ. */
    public static final int STEP_RANK = 8;

    /** Checks the sizes. */
    public Mamba {
      requireWholeVectors(width, channels, states);
    }

    /** The convolution's past inputs, oldest first, and then the states, each by channel. */
    @Override
    public int memory() {
      return (TAPS - 1 + states) * channels;
    }

    @Override
    public FusedNetwork newNetwork(int maxSteps) {
      return new MambaNetwork(this, maxSteps);
    }
  }

  /**
   * The critic of Eqs. 53–55. Its input is each node's features in turn.
   *
   * @param cliques a label for each node; nodes with the same label attend to each other
   * @param features per node. The last is 1, or 0 for a node that is left out at this step
   * @param width units in a hidden layer, over all heads
   * @param heads attention heads, which share the width equally
   */
  record Graph(List<Integer> cliques, int features, int width, int heads) implements Architecture {
    /** The slope of Eq. 53's LeakyReLU below zero. */
    public static final float LEAK = 0.2f;

    /** Checks the sizes. */
    public Graph {
      cliques = List.copyOf(cliques);
      if (heads < 1 || width % heads != 0) {
        throw new IllegalArgumentException(heads + " heads do not divide a width of " + width);
      }
      requireWholeVectors(width / heads);
    }

    @Override
    public int inputs() {
      return cliques.size() * features;
    }

    @Override
    public int outputs() {
      return 1;
    }

    @Override
    public FusedNetwork newNetwork(int maxSteps) {
      return new GraphNetwork(this, maxSteps);
    }
  }

  private static void requireWholeVectors(int... sizes) {
    for (int size : sizes) {
      if (size < SIZE_STEP || size % SIZE_STEP != 0) {
        throw new IllegalArgumentException(size + " is not a positive multiple of " + SIZE_STEP);
      }
    }
  }
}
