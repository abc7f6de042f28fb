package org.weft.learner.engine;

import java.util.List;
import org.weft.agents.network.fused.Weights;

/**
 * Runs one architecture over batches of sequences. Both methods fill each sequence's outputs and
 * advance its memory, so no two sequences of a batch may share one. One thread at a time uses it.
 */
public interface Engine {
  /** Runs the sequences. */
  void evaluate(Weights weights, List<? extends Sequence> batch);

  /** Runs the sequences, and overwrites the gradient of the sum of their losses. */
  void differentiate(Weights weights, List<? extends Sequence> batch, float[] gradient);
}
