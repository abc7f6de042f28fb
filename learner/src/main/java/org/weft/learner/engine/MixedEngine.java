package org.weft.learner.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.Vectors;
import org.weft.agents.network.fused.Weights;

/**
 * Runs batches whose sequences have different architectures with the same parameters, such as the
 * graph critics of different roads. Gradients are added in the batch's order, so results repeat.
 */
public final class MixedEngine implements Engine {
  private final Function<Architecture, Engine> open;
  private final Map<Architecture, Engine> engines = new HashMap<>();
  private float[] groupGradient = new float[0];

  /** Opens each architecture's engine when a batch first needs it. */
  public MixedEngine(Function<Architecture, Engine> open) {
    this.open = open;
  }

  @Override
  public void evaluate(Weights weights, List<? extends Sequence> batch) {
    byEngine(batch).forEach((engine, group) -> engine.evaluate(weights, group));
  }

  @Override
  public void differentiate(Weights weights, List<? extends Sequence> batch, float[] gradient) {
    if (groupGradient.length != gradient.length) {
      groupGradient = new float[gradient.length];
    }
    Arrays.fill(gradient, 0);
    byEngine(batch)
        .forEach(
            (engine, group) -> {
              engine.differentiate(weights, group, groupGradient);
              Vectors.add(groupGradient, 0, gradient, 0, gradient.length);
            });
  }

  private Map<Engine, List<Sequence>> byEngine(List<? extends Sequence> batch) {
    Map<Engine, List<Sequence>> groups = new LinkedHashMap<>();
    for (Sequence sequence : batch) {
      Engine engine = engines.computeIfAbsent(sequence.architecture, open);
      groups.computeIfAbsent(engine, unused -> new ArrayList<>()).add(sequence);
    }
    return groups;
  }
}
