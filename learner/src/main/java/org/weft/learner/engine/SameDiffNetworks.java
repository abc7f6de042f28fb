package org.weft.learner.engine;

import static org.weft.agents.network.fused.Architecture.Mamba.TAPS;

import java.util.ArrayList;
import java.util.List;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.factory.Nd4j;
import org.weft.agents.network.fused.Architecture;

/**
 * The readable definition of each network. Inputs and outputs have one row for each step of each
 * sequence, all first steps first. Parameters go by the names of the architecture's layout.
 */
final class SameDiffNetworks {
  private static final double NORM_EPSILON = 1e-5;

  /** A score that the softmax turns into no attention at all. */
  private static final double UNREACHABLE = 1e4;

  private final SameDiff sd;

  /** Values by step, and the memory that is left after the last. */
  record Remembered(SDVariable values, SDVariable memory) {}

  SameDiffNetworks(SameDiff sd) {
    this.sd = sd;
  }

  SDVariable perceptron(SDVariable inputs) {
    return dense("head", tanhLayer("second", tanhLayer("first", inputs)));
  }

  /** Eq. 52. */
  Remembered mamba(Architecture.Mamba shape, SDVariable inputs, SDVariable memory, int steps) {
    int slots = TAPS - 1 + shape.states();
    List<SDVariable> remembered =
        List.of(sd.unstack(sd.reshape(memory, -1, slots, shape.channels()), 1, slots));
    List<SDVariable> pastSignals = remembered.subList(0, TAPS - 1);
    SDVariable state = stack(1, remembered.subList(TAPS - 1, slots));

    SDVariable embedded = tanhLayer("embedding", inputs);
    SDVariable normed = layerNorm(embedded, shape.width());
    Remembered convolved = convolve(shape, project("signal", normed), pastSignals, steps);
    Remembered scanned = scan(shape, silu(convolved.values()), state, steps);
    SDVariable gate = silu(project("gate", normed));
    SDVariable mixed = project("mix", scanned.values().mul(gate)).add(embedded);

    SDVariable nextMemory = sd.concat(1, convolved.memory(), scanned.memory());
    return new Remembered(dense("head", mixed), sd.reshape(nextMemory, -1, shape.memory()));
  }

  private Remembered convolve(
      Architecture.Mamba shape, SDVariable signal, List<SDVariable> past, int steps) {
    List<SDVariable> history = new ArrayList<>(past);
    history.addAll(List.of(byStep(signal, steps, -1, shape.channels())));
    SDVariable[] taps = sd.unstack(parameter("convolution.weight"), 0, TAPS);
    SDVariable sum = parameter("convolution.bias");
    for (int tap = 0; tap < TAPS; tap++) {
      sum = byRow(history.subList(tap, tap + steps), shape.channels()).mul(taps[tap]).add(sum);
    }
    return new Remembered(sum, stack(1, history.subList(steps, history.size())));
  }

  /** The selective state space. A state is [sequence, state, channel]. */
  private Remembered scan(Architecture.Mamba shape, SDVariable u, SDVariable first, int steps) {
    int channels = shape.channels();
    int states = shape.states();
    SDVariable stepSize = sd.nn.softplus(dense("step", project("step-rank", u)));
    SDVariable[] delta = byStep(stepSize, steps, -1, 1, channels);
    SDVariable[] drive = byStep(stepSize.mul(u), steps, -1, 1, channels);
    SDVariable[] write = byStep(project("write", u), steps, -1, states, 1);
    SDVariable[] read = byStep(project("read", u), steps, -1, states, 1);
    SDVariable a = sd.reshape(sd.math.exp(parameter("log-rate")).neg(), 1, states, channels);

    SDVariable state = first;
    List<SDVariable> outputs = new ArrayList<>();
    for (int t = 0; t < steps; t++) {
      state = sd.math.exp(delta[t].mul(a)).mul(state).add(write[t].mul(drive[t]));
      outputs.add(state.mul(read[t]).sum(1));
    }
    return new Remembered(byRow(outputs, channels).add(u.mul(parameter("skip"))), state);
  }

  /** Eqs. 53–55. */
  SDVariable graphCritic(Architecture.Graph shape, SDVariable inputs) {
    int nodes = shape.cliques().size();
    SDVariable features = sd.reshape(inputs, -1, shape.features());
    float[][] lastFeature = new float[shape.features()][1];
    lastFeature[shape.features() - 1][0] = 1;
    SDVariable present = sd.math.round(features.mmul(constant(lastFeature)));

    SDVariable z = tanhLayer("encoder", features);
    SDVariable updated =
        layerNorm(attend(shape, z, present), shape.width()).add(project("residual", z));

    SDVariable total = sd.reshape(updated.mul(present), -1, nodes, shape.width()).sum(1);
    SDVariable count = sd.nn.relu(sd.reshape(present, -1, nodes).sum(true, 1).sub(1), 0).add(1);
    return dense("head", tanhLayer("hidden", total.div(count)));
  }

  /** Eq. 53, and each head's weighted sum. Pairs are [row, node, neighbour, ...]. */
  private SDVariable attend(Architecture.Graph shape, SDVariable z, SDVariable present) {
    int nodes = shape.cliques().size();
    int width = shape.width();
    int heads = shape.heads();
    SDVariable source = project("source", z);
    SDVariable pairs =
        sd.reshape(source, -1, nodes, 1, width)
            .add(sd.reshape(project("target", z), -1, 1, nodes, width));
    SDVariable weighted =
        sd.nn
            .leakyRelu(pairs, Architecture.Graph.LEAK)
            .mul(sd.reshape(parameter("attention"), 1, 1, 1, width));
    SDVariable scores = sd.reshape(weighted, -1, nodes, nodes, heads, width / heads).sum(4);

    SDVariable linked =
        sd.reshape(present, -1, 1, nodes, 1).mul(sd.reshape(edges(shape), 1, nodes, nodes, 1));
    SDVariable masked = scores.add(linked.sub(1).mul(UNREACHABLE));
    SDVariable byNeighbour = sd.reshape(sd.permute(masked, 0, 1, 3, 2), -1, nodes);
    SDVariable alpha = sd.reshape(sd.nn.softmax(byNeighbour, 1), -1, nodes, heads, nodes, 1);

    SDVariable values = sd.reshape(source, -1, 1, nodes, heads, width / heads);
    return sd.reshape(alpha.mul(sd.permute(values, 0, 1, 3, 2, 4)).sum(3), -1, width);
  }

  private SDVariable edges(Architecture.Graph shape) {
    List<Integer> cliques = shape.cliques();
    float[][] edges = new float[cliques.size()][cliques.size()];
    for (int node = 0; node < edges.length; node++) {
      for (int other = 0; other < edges.length; other++) {
        edges[node][other] = cliques.get(node).equals(cliques.get(other)) ? 1 : 0;
      }
    }
    return constant(edges);
  }

  /** Means are matrix products, because SameDiff's own gradient is wrong for a lone row. */
  private SDVariable layerNorm(SDVariable x, int width) {
    SDVariable mean = sd.constant(Nd4j.valueArrayOf(new long[] {width, width}, 1f / width));
    SDVariable centred = x.sub(x.mmul(mean));
    SDVariable deviation = sd.math.sqrt(sd.math.square(centred).mmul(mean).add(NORM_EPSILON));
    return centred.div(deviation).mul(parameter("norm.gain")).add(parameter("norm.bias"));
  }

  private SDVariable silu(SDVariable x) {
    return x.mul(sd.nn.sigmoid(x));
  }

  private SDVariable tanhLayer(String name, SDVariable x) {
    return sd.math.tanh(dense(name, x));
  }

  private SDVariable dense(String name, SDVariable x) {
    return project(name, x).add(parameter(name + ".bias"));
  }

  private SDVariable project(String name, SDVariable x) {
    return x.mmul(parameter(name + ".weight"));
  }

  private SDVariable parameter(String name) {
    return sd.getVariable(name);
  }

  private SDVariable constant(float[][] matrix) {
    return sd.constant(Nd4j.createFromArray(matrix));
  }

  /** Splits rows into steps. The shape starts with the number of steps. */
  private SDVariable[] byStep(SDVariable rows, long... shape) {
    return sd.unstack(sd.reshape(rows, shape), 0, (int) shape[0]);
  }

  private SDVariable byRow(List<SDVariable> steps, int columns) {
    return sd.reshape(stack(0, steps), -1, columns);
  }

  private SDVariable stack(int axis, List<SDVariable> parts) {
    return sd.stack(axis, parts.toArray(SDVariable[]::new));
  }
}
