package org.weft.learner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.Weights;

class EngineContractTest {
  private static final int MAX_STEPS = 6;

  static Stream<Architecture> architectures() {
    return Stream.of(
        new Architecture.Perceptron(13, 24, 2),
        new Architecture.Mamba(13, 16, 32, 8, 2),
        new Architecture.Graph(List.of(4, 4, 9, 4, 9, 12), 5, 32, 2));
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void enginesAgreeOnOutputsMemoriesAndGradients(Architecture architecture) {
    Engine fused = EngineKind.FUSED.open(architecture, MAX_STEPS, 1);
    Engine sameDiff = EngineKind.DL4J.open(architecture, MAX_STEPS, 1);
    // The second round shows that a graph takes up new weights and another batch size.
    for (int[] lengths : new int[][] {{6, 1, 6}, {6}}) {
      Pass expected = new Pass(architecture, lengths).through(sameDiff);
      Pass actual = new Pass(architecture, lengths).through(fused);

      assertThat(actual.gradient).containsExactly(expected.gradient, within(1e-4f));
      for (int s = 0; s < lengths.length; s++) {
        Squares wanted = expected.batch.get(s);
        Squares got = actual.batch.get(s);
        assertThat(got.outputs).containsExactly(wanted.outputs, within(1e-4f));
        assertThat(got.memory).containsExactly(wanted.memory, within(1e-4f));
        assertThat(got.byInput).containsExactly(wanted.byInput, within(1e-4f));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void theNumberOfThreadsChangesNoBit(Architecture architecture) {
    int[] lengths = new Random(1).ints(21, 1, MAX_STEPS + 1).toArray();
    Pass alone = new Pass(architecture, lengths);
    alone.through(EngineKind.FUSED.open(architecture, MAX_STEPS, 1));

    for (int threads : new int[] {2, 3, 16}) {
      Engine engine = EngineKind.FUSED.open(architecture, MAX_STEPS, threads);
      assertThat(new Pass(architecture, lengths).through(engine).gradient)
          .isEqualTo(alone.gradient);
    }
  }

  @Test
  void sameDiffPrintsNothing() {
    Architecture architecture = new Architecture.Perceptron(3, 8, 1);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Engine engine = EngineKind.DL4J.open(architecture, 2, 1);
    PrintStream original = System.out;
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      new Pass(architecture, 2).through(engine);
      System.out.print("heard again");
    } finally {
      System.setOut(original);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8)).isEqualTo("heard again");
  }

  /** Vectors are objects until the JIT has compiled a kernel, so this waits for a clean pass. */
  @ParameterizedTest
  @MethodSource("architectures")
  void theFusedEngineStopsAllocatingOnceCompiled(Architecture architecture) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Engine engine = EngineKind.FUSED.open(architecture, MAX_STEPS, 1);
    Pass pass = new Pass(architecture, 6, 5);
    long allocated = Long.MAX_VALUE;
    for (int round = 0; round < 500_000 && allocated > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      pass.through(engine);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isZero();
  }

  /** Random weights and sequences, the same for the same lengths. */
  private static final class Pass {
    final Weights weights;
    final List<Squares> batch;
    final float[] gradient;

    Pass(Architecture architecture, int... lengths) {
      Random random = new Random(lengths.length);
      float[] values = architecture.layout().initialValues(random);
      addNoise(values, 0.1, random);
      weights = new Weights(architecture.layout(), values);
      batch = Arrays.stream(lengths).mapToObj(n -> new Squares(architecture, n, random)).toList();
      gradient = new float[values.length];
    }

    Pass through(Engine engine) {
      engine.differentiate(weights, batch, gradient);
      return this;
    }
  }

  /** Its loss is half the squared distance of the outputs from 1. */
  private static final class Squares extends Sequence {
    final float[] byInput = new float[inputs.length];

    Squares(Architecture architecture, int steps, Random random) {
      super(architecture, steps);
      addNoise(inputs, 1, random);
      addNoise(memory, 0.5, random);
      if (architecture instanceof Architecture.Graph graph) {
        for (int at = graph.features() - 1; at < inputs.length; at += graph.features()) {
          boolean isLastOfSeveral = steps > 1 && at >= inputs.length - graph.inputs();
          inputs[at] = isLastOfSeveral || random.nextInt(4) == 0 ? 0 : 1;
        }
      }
    }

    @Override
    protected void differentiateLoss() {
      for (int i = 0; i < outputs.length; i++) {
        outputGradient[i] = outputs[i] - 1;
      }
    }

    @Override
    protected float[] inputGradient() {
      return byInput;
    }
  }

  private static void addNoise(float[] values, double deviation, Random random) {
    for (int i = 0; i < values.length; i++) {
      values[i] += (float) (deviation * random.nextGaussian());
    }
  }
}
