package org.weft.agents.network.fused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A distribution over many outputs, given some inputs. The outputs come in groups, and each group
 * is normal given the groups before it. So a sample is either a jam or free flow, and not a blend.
 *
 * <p>Like a {@link FusedNetwork}, it holds activations but no weights, for one thread. Rows are
 * stored one after another, and a row of inputs has {@link Shape#paddedInputs} values.
 */
public final class AutoregressiveGaussian {
  private static final float INITIAL_LOG_DEVIATION = -1;
  private static final float MIN_LOG_DEVIATION = -3.5f;
  private static final float MAX_LOG_DEVIATION = 1.5f;

  /** By row and output, with {@link Shape#paddedOutputs} in a row. */
  public final float[] means;

  /** The logarithms of the standard deviations, laid out as the means are. */
  public final float[] logDeviations;

  /** The outputs that were given or drawn, laid out as the means are. */
  public final float[] values;

  private final ParameterLayout layout = new ParameterLayout();
  private final int width;
  private final int stride;
  private final SiluLayer first;
  private final SiluLayer second;
  private final Dense linear;
  private final List<Group> groups = new ArrayList<>();
  private final float[] hidden;
  private final float[] hiddenGradient;

  /**
   * The sizes.
   *
   * @param inputs how many there are
   * @param width units in a hidden layer, a multiple of 16
   * @param groups how many outputs each group has
   */
  public record Shape(int inputs, int width, List<Integer> groups) {
    /** The inputs, padded with zeros to whole vectors. */
    public int paddedInputs() {
      return Architecture.padded(inputs);
    }

    /** The outputs of all groups. */
    public int outputs() {
      return groups.stream().mapToInt(Integer::intValue).sum();
    }

    /** The outputs, padded to whole vectors. */
    public int paddedOutputs() {
      return Architecture.padded(outputs());
    }
  }

  /** Makes room for so many rows. */
  public AutoregressiveGaussian(Shape shape, int maxRows) {
    width = shape.width();
    stride = shape.paddedOutputs();
    first = new SiluLayer(layout, "first", shape.paddedInputs(), width, maxRows);
    second = new SiluLayer(layout, "second", width, width, maxRows);
    linear = new Dense(layout, "linear", shape.paddedInputs(), stride, 0, null);
    int start = 0;
    for (int size : shape.groups()) {
      groups.add(new Group(start, size, maxRows));
      start += size;
    }
    hidden = new float[maxRows * width];
    hiddenGradient = new float[maxRows * width];
    means = new float[maxRows * stride];
    logDeviations = new float[maxRows * stride];
    values = new float[maxRows * stride];
  }

  /** The names and places of the parameters. */
  public ParameterLayout layout() {
    return layout;
  }

  /** Computes the distribution of each output, given the {@link #values} of earlier groups. */
  public void predict(Weights weights, float[] inputs, int rows) {
    embed(weights, inputs, rows);
    for (Group group : groups) {
      group.forward(weights, rows);
    }
  }

  /** Adds the last {@link #predict}'s gradient with respect to the parameters. */
  public void backward(
      Weights weights,
      float[] inputs,
      int rows,
      float[] gradMean,
      float[] gradLogStd,
      float[] gradient) {
    Arrays.fill(hiddenGradient, 0);
    for (Group group : groups) {
      group.backward(weights, rows, gradMean, gradLogStd, gradient);
    }
    unembed(weights, inputs, rows, gradMean, gradient, null);
  }

  /** Draws one row's {@link #values}, from standardised noise for each output. */
  public void sample(Weights weights, float[] inputs, float[] noise) {
    embed(weights, inputs, 1);
    for (Group group : groups) {
      group.forward(weights, 1);
      for (int i = group.start; i < group.start + group.size; i++) {
        values[i] = means[i] + (float) StrictMath.exp(logDeviations[i]) * noise[i];
      }
    }
  }

  /**
   * The last {@link #sample}'s gradient with respect to the inputs, with its noise held fixed.
   *
   * @param gradValue the gradient with respect to the values, which is overwritten
   */
  public float[] sampleBackward(Weights weights, float[] inputs, float[] gradValue) {
    Arrays.fill(hiddenGradient, 0);
    float[] gradLogStd = new float[stride];
    for (int g = groups.size() - 1; g >= 0; g--) {
      Group group = groups.get(g);
      for (int i = group.start; i < group.start + group.size; i++) {
        gradLogStd[i] = gradValue[i] * (values[i] - means[i]);
      }
      group.backward(weights, 1, gradValue, gradLogStd, null);
      for (int i = 0; i < group.start; i++) {
        gradValue[i] += group.joinedGradient[width + i];
      }
    }
    float[] gradInput = new float[inputs.length];
    unembed(weights, inputs, 1, gradValue, null, gradInput);
    return gradInput;
  }

  private void embed(Weights weights, float[] inputs, int rows) {
    first.forward(weights, inputs, rows);
    second.forward(weights, first.values, rows);
    System.arraycopy(first.values, 0, hidden, 0, rows * width);
    Vectors.add(second.values, 0, hidden, 0, rows * width);
    linear.forward(weights, inputs, means, rows);
  }

  private void unembed(
      Weights weights,
      float[] inputs,
      int rows,
      float[] gradMean,
      float @Nullable [] gradient,
      float @Nullable [] gradInput) {
    System.arraycopy(hiddenGradient, 0, second.valueGradient, 0, rows * width);
    second.backward(weights, first.values, rows, gradient, first.valueGradient);
    Vectors.add(hiddenGradient, 0, first.valueGradient, 0, rows * width);
    first.backward(weights, inputs, rows, gradient, gradInput);
    linear.backwardAdding(weights, inputs, gradMean, rows, gradient, gradInput);
  }

  /** A hidden layer and a head, on the embedding joined to the earlier groups' values. */
  private final class Group {
    final int start;
    final int size;
    final float[] joinedGradient;
    private final int joinedWidth;
    private final int headWidth;
    private final SiluLayer layer;
    private final Dense head;
    private final float[] joined;
    private final float[] outputs;

    Group(int start, int size, int maxRows) {
      this.start = start;
      this.size = size;
      joinedWidth = width + Architecture.padded(start);
      headWidth = Architecture.padded(2 * size);
      String name = "group" + start;
      layer = new SiluLayer(layout, name, joinedWidth, width / 2, maxRows);
      head = new Dense(layout, name + ".head", width / 2, headWidth, 0.1, Initialiser.constant(0));
      joined = new float[maxRows * joinedWidth];
      joinedGradient = new float[joined.length];
      outputs = new float[maxRows * headWidth];
    }

    void forward(Weights weights, int rows) {
      for (int row = 0; row < rows; row++) {
        System.arraycopy(hidden, row * width, joined, row * joinedWidth, width);
        System.arraycopy(values, row * stride, joined, row * joinedWidth + width, start);
      }
      layer.forward(weights, joined, rows);
      head.forward(weights, layer.values, outputs, rows);
      for (int row = 0; row < rows; row++) {
        for (int i = 0; i < size; i++) {
          float unbounded = INITIAL_LOG_DEVIATION + outputs[row * headWidth + size + i];
          means[row * stride + start + i] += outputs[row * headWidth + i];
          logDeviations[row * stride + start + i] =
              Math.max(MIN_LOG_DEVIATION, Math.min(MAX_LOG_DEVIATION, unbounded));
        }
      }
    }

    /** Overwrites the head's outputs with their gradient. */
    void backward(
        Weights weights,
        int rows,
        float[] gradMean,
        float[] gradLogStd,
        float @Nullable [] gradient) {
      Arrays.fill(outputs, 0);
      for (int row = 0; row < rows; row++) {
        for (int i = 0; i < size; i++) {
          int at = row * stride + start + i;
          boolean isFree =
              logDeviations[at] > MIN_LOG_DEVIATION && logDeviations[at] < MAX_LOG_DEVIATION;
          outputs[row * headWidth + i] = gradMean[at];
          outputs[row * headWidth + size + i] = isFree ? gradLogStd[at] : 0;
        }
      }
      head.backward(weights, layer.values, outputs, rows, gradient, layer.valueGradient);
      layer.backward(weights, joined, rows, gradient, joinedGradient);
      for (int row = 0; row < rows; row++) {
        Vectors.add(joinedGradient, row * joinedWidth, hiddenGradient, row * width, width);
      }
    }
  }
}
