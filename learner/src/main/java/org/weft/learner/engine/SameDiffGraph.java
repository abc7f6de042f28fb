package org.weft.learner.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.ParameterLayout;

/** One unrolled SameDiff graph, and the copying between its arrays and sequences. */
final class SameDiffGraph {
  private static final String INPUTS = "inputs";
  private static final String MEMORY = "memory";
  private static final String OUTPUTS = "outputs";
  private static final String NEXT_MEMORY = "next-memory";
  private static final String OUTPUT_GRADIENT = "output-gradient";

  private final SameDiff sd = SameDiff.create();
  private final Architecture architecture;
  private final ParameterLayout layout;
  private final int steps;
  private float[] loaded = new float[0];

  SameDiffGraph(Architecture architecture, int steps) {
    this.architecture = architecture;
    this.steps = steps;
    layout = architecture.layout();
    for (ParameterLayout.Parameter matrix : layout.parameters()) {
      sd.var(matrix.name(), Nd4j.zeros(DataType.FLOAT, matrix.rows(), matrix.columns()));
    }
    SameDiffNetworks definitions = new SameDiffNetworks(sd);
    SDVariable inputs = placeholder(INPUTS, architecture.inputs());
    SDVariable outputs;
    if (architecture instanceof Architecture.Mamba mamba) {
      SDVariable memory = placeholder(MEMORY, mamba.memory());
      SameDiffNetworks.Remembered result = definitions.mamba(mamba, inputs, memory, steps);
      sd.identity(NEXT_MEMORY, result.memory());
      outputs = result.values();
    } else if (architecture instanceof Architecture.Graph graph) {
      outputs = definitions.graphCritic(graph, inputs);
    } else {
      outputs = definitions.perceptron(inputs);
    }
    // This has the gradient of the sequences' own loss, by the chain rule.
    SDVariable upstream = placeholder(OUTPUT_GRADIENT, architecture.outputs());
    sd.identity(OUTPUTS, outputs).mul(upstream).sum().markAsLoss();
  }

  void load(float[] weights) {
    if (Arrays.equals(weights, loaded)) {
      return;
    }
    loaded = weights.clone();
    for (ParameterLayout.Parameter matrix : layout.parameters()) {
      float[] part = Arrays.copyOfRange(weights, matrix.offset(), matrix.offset() + matrix.size());
      sd.getArrForVarName(matrix.name()).assign(matrix(part, matrix.columns()));
    }
  }

  void evaluate(List<Sequence> batch) {
    forward(batch, feed(batch));
  }

  /** Adds to the gradient. */
  void differentiate(List<Sequence> batch, float[] gradient) {
    Map<String, INDArray> feed = feed(batch);
    forward(batch, feed);
    batch.forEach(Sequence::differentiateLoss);
    feed.put(OUTPUT_GRADIENT, gather(batch, s -> s.outputGradient, steps));

    if (!sd.hasGradientFunction()) {
      QuietOutput.during(() -> sd.createGradFunction(INPUTS));
    }
    List<String> wanted = new ArrayList<>(List.of(INPUTS));
    layout.parameters().forEach(matrix -> wanted.add(matrix.name()));
    Map<String, INDArray> gradients = sd.calculateGradients(feed, wanted);
    for (ParameterLayout.Parameter matrix : layout.parameters()) {
      float[] part = flat(gradients, matrix.name());
      for (int i = 0; i < part.length; i++) {
        gradient[matrix.offset() + i] += part[i];
      }
    }
    scatter(
        flat(gradients, INPUTS),
        batch,
        s -> Objects.requireNonNullElseGet(s.inputGradient(), () -> new float[s.inputs.length]),
        steps);
  }

  private Map<String, INDArray> feed(List<Sequence> batch) {
    Map<String, INDArray> feed = new HashMap<>();
    feed.put(INPUTS, gather(batch, s -> s.inputs, steps));
    if (architecture.memory() > 0) {
      feed.put(MEMORY, gather(batch, s -> s.memory, 1));
    }
    return feed;
  }

  private void forward(List<Sequence> batch, Map<String, INDArray> feed) {
    boolean remembers = architecture.memory() > 0;
    Map<String, INDArray> results =
        sd.output(feed, remembers ? List.of(OUTPUTS, NEXT_MEMORY) : List.of(OUTPUTS));
    scatter(flat(results, OUTPUTS), batch, s -> s.outputs, steps);
    if (remembers) {
      scatter(flat(results, NEXT_MEMORY), batch, s -> s.memory, 1);
    }
  }

  private SDVariable placeholder(String name, int columns) {
    return sd.placeHolder(name, DataType.FLOAT, -1, columns);
  }

  /** A matrix of every sequence's first row, then every sequence's second, and so on. */
  private static INDArray gather(List<Sequence> batch, Function<Sequence, float[]> part, int rows) {
    int columns = part.apply(batch.get(0)).length / rows;
    float[] all = new float[rows * batch.size() * columns];
    for (int s = 0; s < batch.size(); s++) {
      float[] own = part.apply(batch.get(s));
      for (int row = 0; row < rows; row++) {
        System.arraycopy(own, row * columns, all, (row * batch.size() + s) * columns, columns);
      }
    }
    return matrix(all, columns);
  }

  private static void scatter(
      float[] all, List<Sequence> batch, Function<Sequence, float[]> part, int rows) {
    int columns = all.length / rows / batch.size();
    for (int s = 0; s < batch.size(); s++) {
      float[] own = part.apply(batch.get(s));
      for (int row = 0; row < rows; row++) {
        System.arraycopy(all, (row * batch.size() + s) * columns, own, row * columns, columns);
      }
    }
  }

  private static INDArray matrix(float[] values, int columns) {
    return Nd4j.create(values, new long[] {values.length / columns, columns}, 'c');
  }

  private static float[] flat(Map<String, INDArray> arrays, String name) {
    return Objects.requireNonNull(arrays.get(name), name).dup('c').data().asFloat();
  }
}
