package org.weft.agents.network.fused;

/** A network's parameters, with the transposed matrices that the backward pass streams through. */
public final class Weights {
  private final ParameterLayout layout;
  private final float[] values;
  private final float[] transposed;

  /** Wraps values without copying them. */
  public Weights(ParameterLayout layout, float[] values) {
    if (values.length != layout.size()) {
      throw new IllegalArgumentException(
          "The network has " + layout.size() + " weights, not " + values.length + ".");
    }
    this.layout = layout;
    this.values = values;
    transposed = new float[values.length];
    refresh();
  }

  /** The parameters. Call {@link #refresh} after changing them. */
  public float[] values() {
    return values;
  }

  /** Brings the transposed matrices up to date. */
  public void refresh() {
    for (int p = 0; p < layout.parameters().size(); p++) {
      ParameterLayout.Parameter matrix = layout.parameters().get(p);
      int offset = matrix.offset();
      int rows = matrix.rows();
      int columns = matrix.columns();
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          transposed[offset + column * rows + row] = values[offset + row * columns + column];
        }
      }
    }
  }

  ParameterLayout layout() {
    return layout;
  }

  float[] transposed() {
    return transposed;
  }
}
