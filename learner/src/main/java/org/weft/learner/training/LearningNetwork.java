package org.weft.learner.training;

import java.util.List;
import org.weft.agents.network.fused.Adam;
import org.weft.agents.network.fused.ParameterLayout;
import org.weft.agents.network.fused.Weights;
import org.weft.learner.engine.Engine;
import org.weft.learner.engine.Sequence;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;

/** One network's weights, with the engine that differentiates them and their optimiser. */
final class LearningNetwork {
  private final Engine engine;
  private final Weights weights;
  private final float[] gradient;
  private final double maxGradientNorm;
  private Adam adam;

  /** Trains the values in place. */
  LearningNetwork(Engine engine, ParameterLayout layout, float[] values, double maxGradientNorm) {
    this.engine = engine;
    this.maxGradientNorm = maxGradientNorm;
    weights = new Weights(layout, values);
    gradient = new float[values.length];
    adam = new Adam(Adam.State.empty(values.length));
  }

  float[] values() {
    return weights.values();
  }

  void evaluate(List<? extends Sequence> batch) {
    engine.evaluate(weights, batch);
  }

  /** Differentiates a batch's loss without changing the weights. */
  void differentiate(List<? extends Sequence> batch) {
    engine.differentiate(weights, batch, gradient);
  }

  /** Takes one step of Adam against a batch's loss. */
  void descend(List<? extends Sequence> batch, double learningRate) {
    if (!batch.isEmpty()) {
      differentiate(batch);
      adam.step(weights, gradient, learningRate, maxGradientNorm);
    }
  }

  void writeOptimiser(Encoder out) {
    Adam.State state = adam.state();
    out.putInt(state.steps()).putFloats(state.mean()).putFloats(state.square());
  }

  void readOptimiser(Decoder in) {
    int steps = in.getInt(0, Integer.MAX_VALUE);
    adam =
        new Adam(
            new Adam.State(steps, in.getFloats(gradient.length), in.getFloats(gradient.length)));
  }
}
