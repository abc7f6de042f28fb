package org.weft.api;

import java.nio.file.Path;
import java.util.Optional;

/**
 * How an {@link Environment} is simulated and controlled.
 *
 * @param simulator what simulates the traffic
 * @param baseline any controller, to whose commands the actions are added
 * @param policy for a baseline that learns, a policy file or a training's folder in place of the
 *     shipped policy
 * @param faults a file with a plan of faults
 */
public record EnvironmentOptions(
    Simulator simulator, Optional<String> baseline, Optional<Path> policy, Optional<Path> faults) {
  /** With no policy of the user's. */
  public EnvironmentOptions(Simulator simulator, Optional<String> baseline, Optional<Path> faults) {
    this(simulator, baseline, Optional.empty(), faults);
  }

  /** On a simulator, with no baseline and no faults. */
  public static EnvironmentOptions on(Simulator simulator) {
    return new EnvironmentOptions(simulator, Optional.empty(), Optional.empty());
  }

  /** The same with a baseline, such as {@code feedback} or {@code mpc-stmappo}. */
  public EnvironmentOptions withBaseline(String controller) {
    return new EnvironmentOptions(simulator, Optional.of(controller), policy, faults);
  }

  /** The same with a policy for its baseline, named as for {@code --policy}. */
  public EnvironmentOptions withPolicy(Path fileOrFolder) {
    return new EnvironmentOptions(simulator, baseline, Optional.of(fileOrFolder), faults);
  }

  /** The same with a plan of faults. */
  public EnvironmentOptions withFaults(Path plan) {
    return new EnvironmentOptions(simulator, baseline, policy, Optional.of(plan));
  }
}
