package org.weft.learner.training;

import java.util.List;
import org.weft.agents.network.fused.ParameterLayout;
import org.weft.agents.network.fused.Vectors;
import org.weft.agents.network.fused.Weights;
import org.weft.learner.engine.Engine;
import org.weft.learner.engine.Sequence;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;

/** A slowly moving copy of a network, which keeps MADDPG's critic from chasing itself. */
final class TargetNetwork {
  private final LearningNetwork original;
  private final Engine engine;
  private final Weights weights;

  TargetNetwork(LearningNetwork original, Engine engine, ParameterLayout layout) {
    this.original = original;
    this.engine = engine;
    weights = new Weights(layout, original.values().clone());
  }

  void evaluate(List<? extends Sequence> batch) {
    engine.evaluate(weights, batch);
  }

  /** Moves by a share of the way to the original. It is never differentiated, so no refresh. */
  void follow(double share) {
    float[] values = weights.values();
    Vectors.addScaled((float) -share, values, 0, values, 0, values.length);
    Vectors.addScaled((float) share, original.values(), 0, values, 0, values.length);
  }

  void write(Encoder out) {
    out.putFloats(weights.values());
  }

  void read(Decoder in) {
    float[] values = weights.values();
    System.arraycopy(in.getFloats(values.length), 0, values, 0, values.length);
  }
}
