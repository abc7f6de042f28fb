package org.weft.agents.network.fused;

import static org.weft.agents.network.fused.Architecture.Graph.LEAK;
import static org.weft.agents.network.fused.Vectors.LANES;
import static org.weft.agents.network.fused.Vectors.SPECIES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * GATv2 attention (Eq. 53) and the heads' weighted sums (inside Eq. 54). A row is one node at one
 * step. Only the edges within cliques are stored, so the cost grows with the corridor's length and
 * not with its square.
 */
final class CliqueAttention {
  private final int width;
  private final int heads;
  private final int headWidth;
  private final int[][] neighbours;
  private final int attention;

  /** The edges of row r are firstEdge[r] to firstEdge[r + 1]; each leads to otherRow[edge]. */
  private final int[] firstEdge;

  private final int[] otherRow;
  private final float[] activated;
  private final float[] share;
  private final float[] dScore;

  /** The head that each vector of a row belongs to. */
  private final int[] headOf;

  private final float[] scratch = new float[Architecture.SIZE_STEP];

  CliqueAttention(ParameterLayout layout, Architecture.Graph shape, int maxSteps) {
    width = shape.width();
    heads = shape.heads();
    headWidth = width / heads;
    List<Integer> cliques = shape.cliques();
    neighbours = cliques.stream().map(label -> members(cliques, label)).toArray(int[][]::new);
    attention = layout.add("attention", 1, width, Initialiser.uniform(1 / Math.sqrt(headWidth)));
    int edges = maxSteps * Arrays.stream(neighbours).mapToInt(clique -> clique.length).sum();
    firstEdge = new int[maxSteps * cliques.size() + 1];
    otherRow = new int[edges];
    activated = new float[edges * width];
    share = new float[edges * heads + LANES];
    dScore = new float[edges * heads];
    headOf = IntStream.range(0, width / LANES).map(part -> part * LANES / headWidth).toArray();
  }

  /** Overwrites the messages. A row that is not present neither sends nor receives any. */
  void forward(
      Weights weights,
      float[] source,
      float[] target,
      boolean[] present,
      int rows,
      float[] messages) {
    connect(present, rows);
    for (int row = 0; row < rows; row++) {
      for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
        activate(source, row * width, target, otherRow[edge] * width, edge * width);
        for (int head = 0; head < heads; head++) {
          int at = head * headWidth;
          share[edge * heads + head] =
              dot(activated, edge * width + at, weights.values(), attention + at);
        }
      }
    }
    softmax(rows);
    Arrays.fill(messages, 0, rows * width, 0);
    for (int row = 0; row < rows; row++) {
      for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
        addByHead(share, edge, source, otherRow[edge] * width, messages, row * width);
      }
    }
  }

  /** Adds to the gradient with respect to the parameters, and overwrites dSource and dTarget. */
  void backward(
      Weights weights,
      float[] source,
      float[] dMessages,
      int rows,
      float[] gradient,
      float[] dSource,
      float[] dTarget) {
    Arrays.fill(dSource, 0, rows * width, 0);
    Arrays.fill(dTarget, 0, rows * width, 0);
    for (int row = 0; row < rows; row++) {
      softmaxBackward(row, source, dMessages);
      for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
        int other = otherRow[edge] * width;
        addByHead(share, edge, dMessages, row * width, dSource, other);
        scoreBackward(weights.values(), edge, row * width, other, gradient, dSource, dTarget);
      }
    }
  }

  private void connect(boolean[] present, int rows) {
    int edge = 0;
    for (int row = 0; row < rows; row++) {
      int node = row % neighbours.length;
      for (int neighbour : neighbours[node]) {
        int other = row - node + neighbour;
        if (present[row] && present[other]) {
          otherRow[edge++] = other;
        }
      }
      firstEdge[row + 1] = edge;
    }
  }

  private void activate(float[] source, int sourceAt, float[] target, int targetAt, int at) {
    for (int i = 0; i < width; i += LANES) {
      FloatVector sum =
          FloatVector.fromArray(SPECIES, source, sourceAt + i)
              .add(FloatVector.fromArray(SPECIES, target, targetAt + i));
      sum.blend(sum.mul(LEAK), sum.compare(VectorOperators.LT, 0f)).intoArray(activated, at + i);
    }
  }

  /** Carries the gradient of an edge's scores to the attention vector and to both nodes. */
  private void scoreBackward(
      float[] values,
      int edge,
      int sourceAt,
      int targetAt,
      float[] gradient,
      float[] dSource,
      float[] dTarget) {
    for (int part = 0; part < headOf.length; part++) {
      int i = part * LANES;
      float outer = dScore[edge * heads + headOf[part]];
      FloatVector value = FloatVector.fromArray(SPECIES, activated, edge * width + i);
      value
          .mul(outer)
          .add(FloatVector.fromArray(SPECIES, gradient, attention + i))
          .intoArray(gradient, attention + i);
      FloatVector slope = FloatVector.fromArray(SPECIES, values, attention + i).mul(outer);
      slope = slope.blend(slope.mul(LEAK), value.compare(VectorOperators.LT, 0f));
      slope
          .add(FloatVector.fromArray(SPECIES, dSource, sourceAt + i))
          .intoArray(dSource, sourceAt + i);
      slope
          .add(FloatVector.fromArray(SPECIES, dTarget, targetAt + i))
          .intoArray(dTarget, targetAt + i);
    }
  }

  /** The softmax of the scores of each row and head. */
  private void softmax(int rows) {
    for (int row = 0; row < rows; row++) {
      int end = firstEdge[row + 1] * heads;
      for (int head = 0; head < heads; head++) {
        float highest = Float.NEGATIVE_INFINITY;
        for (int i = firstEdge[row] * heads + head; i < end; i += heads) {
          highest = Math.max(highest, share[i]);
        }
        for (int i = firstEdge[row] * heads + head; i < end; i += heads) {
          share[i] -= highest;
        }
      }
    }
    Activations.exp(1, share, share, SPECIES.loopBound(firstEdge[rows] * heads + LANES - 1));
    for (int row = 0; row < rows; row++) {
      int end = firstEdge[row + 1] * heads;
      for (int head = 0; head < heads; head++) {
        float sum = 0;
        for (int i = firstEdge[row] * heads + head; i < end; i += heads) {
          sum += share[i];
        }
        for (int i = firstEdge[row] * heads + head; i < end; i += heads) {
          share[i] /= sum;
        }
      }
    }
  }

  private void softmaxBackward(int row, float[] source, float[] dMessages) {
    for (int head = 0; head < heads; head++) {
      int at = head * headWidth;
      float mean = 0;
      for (int edge = firstEdge[row]; edge < firstEdge[row + 1]; edge++) {
        float dShare = dot(dMessages, row * width + at, source, otherRow[edge] * width + at);
        dScore[edge * heads + head] = dShare;
        mean += dShare * share[edge * heads + head];
      }
      for (int i = firstEdge[row] * heads + head; i < firstEdge[row + 1] * heads; i += heads) {
        dScore[i] = share[i] * (dScore[i] - mean);
      }
    }
  }

  /** Adds a row to another, each head's part scaled by that head's factor on an edge. */
  private void addByHead(float[] factors, int edge, float[] x, int xAt, float[] sum, int sumAt) {
    for (int part = 0; part < headOf.length; part++) {
      int i = part * LANES;
      FloatVector.fromArray(SPECIES, x, xAt + i)
          .mul(factors[edge * heads + headOf[part]])
          .add(FloatVector.fromArray(SPECIES, sum, sumAt + i))
          .intoArray(sum, sumAt + i);
    }
  }

  private float dot(float[] a, int aAt, float[] b, int bAt) {
    return Vectors.dot(a, aAt, b, bAt, headWidth, scratch);
  }

  private static int[] members(List<Integer> cliques, int label) {
    return IntStream.range(0, cliques.size()).filter(node -> cliques.get(node) == label).toArray();
  }
}
