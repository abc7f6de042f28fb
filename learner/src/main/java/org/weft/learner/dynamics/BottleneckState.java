package org.weft.learner.dynamics;

import java.util.Map;
import java.util.Objects;
import org.weft.agents.network.WideInput;

/**
 * The traffic on a {@link Bottleneck}'s stretch between two control steps. Agents see only the
 * readings. The rest is the truth, which the objective counts.
 *
 * @param readings all of them, in the model's form
 * @param vehicles all on the stretch, with those on its ramp or waiting to enter it
 * @param onRamp those on its ramp or waiting to enter that
 * @param lastStep what happened in the step before
 */
record BottleneckState(
    Map<WideInput, Scalar> readings, Scalar vehicles, Scalar onRamp, Happenings lastStep) {

  /**
   * What one step brought on a stretch. Events are square roots of counts, whose spread hardly
   * depends on their mean, and NaN if the plant counts none.
   *
   * @param exited the vehicles that left by its off-ramps
   * @param longestQueue its on-ramp's, as a share of the storage
   * @param rootConflicts its conflicts
   * @param rootHardBrakes its hard brakes
   */
  record Happenings(
      Scalar exited, Scalar longestQueue, Scalar rootConflicts, Scalar rootHardBrakes) {
    static final Happenings NONE =
        new Happenings(Scalar.ZERO, Scalar.ZERO, Scalar.ZERO, Scalar.ZERO);
  }

  Scalar get(WideInput reading) {
    return Objects.requireNonNull(readings.get(reading));
  }

  Scalar onMainline() {
    return vehicles.minus(onRamp);
  }
}
