package org.weft.learner.training;

import java.util.List;
import java.util.Random;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;

/** A way to improve a {@link ModelState} from rollouts. */
sealed interface UpdateRule permits Ppo, Maddpg {
  /**
   * Learns from new rollouts.
   *
   * @param progress the share of the training that came before them
   */
  UpdateStats update(List<RoadRollout> rollouts, double progress, Random random);

  /** Writes all that it holds besides the model. */
  void writeState(Encoder out);

  /** Takes over what {@link #writeState} wrote. */
  void readState(Decoder in);
}
