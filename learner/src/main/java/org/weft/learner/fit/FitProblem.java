package org.weft.learner.fit;

import java.util.List;
import java.util.Random;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.fused.ScheduledOptimiser;
import org.weft.agents.network.fused.Weights;

/** A network and the loss that a {@link Fit} lowers. */
public interface FitProblem {
  /** The weights, which the fit changes in place. */
  Weights weights();

  /** What standardises the network's inputs, and any outputs. */
  List<InputScaling> scalings();

  /** The size of the optimiser's steps. */
  ScheduledOptimiser.Rates rates();

  /** The gradient of the loss on a minibatch, which an update's own generator draws. */
  float[] gradient(int update, Random random);

  /** How well the present weights do, for the user. Lower is better. */
  double error();

  /** The fit stops only after multiples of so many updates. Within those, it may keep a memory. */
  default int block() {
    return 1;
  }
}
