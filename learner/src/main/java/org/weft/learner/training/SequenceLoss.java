package org.weft.learner.training;

import java.util.List;
import org.weft.agents.network.fused.Architecture;
import org.weft.learner.engine.Sequence;

/** A sequence whose steps each add a term to a minibatch's mean loss. */
abstract class SequenceLoss extends Sequence {
  private double share = 1;
  private double lossSum;

  SequenceLoss(Architecture architecture, int steps, float[] memory) {
    super(architecture, steps, memory);
  }

  /** Makes the gradient of these slices that of the mean over all their steps. */
  static void average(List<? extends SequenceLoss> minibatch) {
    double steps = minibatch.stream().mapToInt(slice -> slice.steps).sum();
    for (SequenceLoss slice : minibatch) {
      slice.share = 1 / steps;
    }
  }

  /** The sum of the terms when the slice was last differentiated. */
  final double lossSum() {
    return lossSum;
  }

  /** Returns one step's term, and writes its gradient with respect to the outputs. */
  abstract double differentiateStep(int row);

  @Override
  protected void differentiateLoss() {
    lossSum = 0;
    for (int row = 0; row < steps; row++) {
      lossSum += differentiateStep(row);
    }
    for (int i = 0; i < outputGradient.length; i++) {
      outputGradient[i] *= (float) share;
    }
  }
}
