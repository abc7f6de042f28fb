package org.weft.learner.dynamics;

import java.util.Map;
import java.util.Objects;
import org.weft.agents.network.WideInput;

/**
 * The traffic on a {@link Bottleneck}'s stretch between two control steps.
 *
 * @param readings all of them, in the model's form
 * @param vehicles all on the stretch, with those on its ramp or waiting to enter it
 * @param onRamp those on its ramp or waiting to enter that
 */
record BottleneckState(Map<WideInput, Scalar> readings, Scalar vehicles, Scalar onRamp) {
  Scalar get(WideInput reading) {
    return Objects.requireNonNull(readings.get(reading));
  }

  Scalar onMainline() {
    return vehicles.minus(onRamp);
  }
}
