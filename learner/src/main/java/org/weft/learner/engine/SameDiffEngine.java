package org.weft.learner.engine;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nd4j.linalg.factory.Nd4j;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.Weights;

/**
 * Runs the {@link SameDiffNetworks} on SameDiff, which derives their gradients. A graph is unrolled
 * through time, so there is one for each length of sequence, and sequences of a length run
 * together.
 */
final class SameDiffEngine implements Engine {
  private final Architecture architecture;
  private final Map<Integer, SameDiffGraph> graphsByLength = new HashMap<>();

  SameDiffEngine(Architecture architecture, int threads) {
    this.architecture = architecture;
    Nd4j.getEnvironment().setMaxThreads(threads);
    Nd4j.getEnvironment().setMaxMasterThreads(threads);
    Nd4j.factory().blas().setMaxThreads(threads);
  }

  @Override
  public void evaluate(Weights weights, List<? extends Sequence> batch) {
    for (List<Sequence> alike : byLength(batch)) {
      graph(weights, alike).evaluate(alike);
    }
  }

  @Override
  public void differentiate(Weights weights, List<? extends Sequence> batch, float[] gradient) {
    Arrays.fill(gradient, 0);
    for (List<Sequence> alike : byLength(batch)) {
      graph(weights, alike).differentiate(alike, gradient);
    }
  }

  private SameDiffGraph graph(Weights weights, List<Sequence> alike) {
    SameDiffGraph graph =
        graphsByLength.computeIfAbsent(
            alike.get(0).steps, steps -> new SameDiffGraph(architecture, steps));
    graph.load(weights.values());
    return graph;
  }

  private static Collection<List<Sequence>> byLength(List<? extends Sequence> batch) {
    Map<Integer, List<Sequence>> groups =
        batch.stream()
            .collect(Collectors.groupingBy(s -> s.steps, TreeMap::new, Collectors.toList()));
    return groups.values();
  }
}
