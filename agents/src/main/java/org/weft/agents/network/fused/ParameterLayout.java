package org.weft.agents.network.fused;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Where each named parameter lies in a network's flat array. Checkpoints depend on the order. */
public final class ParameterLayout {
  private final List<Parameter> parameters = new ArrayList<>();
  private final List<Parameter> view = Collections.unmodifiableList(parameters);
  private final List<Initialiser> initialisers = new ArrayList<>();
  private int end;

  /** A matrix, stored row after row from an offset. */
  public record Parameter(String name, int offset, int rows, int columns) {
    /** How many numbers it has. */
    public int size() {
      return rows * columns;
    }
  }

  ParameterLayout() {}

  /** Appends a matrix and returns its offset. */
  int add(String name, int rows, int columns, Initialiser initialiser) {
    int offset = end;
    parameters.add(new Parameter(name, offset, rows, columns));
    initialisers.add(initialiser);
    end += rows * columns;
    return offset;
  }

  /** The parameters in order. */
  public List<Parameter> parameters() {
    return view;
  }

  /** The parameter with a name. */
  public Parameter parameter(String name) {
    return parameters.stream().filter(p -> p.name().equals(name)).findFirst().orElseThrow();
  }

  /** The length of the flat array, which is padded to whole vectors. */
  public int size() {
    return Architecture.padded(end);
  }

  /** Weights to start training from. The network's outputs start close to zero. */
  public float[] initialValues(Random random) {
    float[] values = new float[size()];
    for (int p = 0; p < parameters.size(); p++) {
      Parameter matrix = parameters.get(p);
      double[][] drawn = initialisers.get(p).draw(matrix.rows(), matrix.columns(), random);
      for (int i = 0; i < matrix.size(); i++) {
        values[matrix.offset() + i] = (float) drawn[i / matrix.columns()][i % matrix.columns()];
      }
    }
    return values;
  }
}
