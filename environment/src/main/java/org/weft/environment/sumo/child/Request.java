package org.weft.environment.sumo.child;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the parent asks of the child. Each request gets one {@link Reply}. */
public sealed interface Request {
  /**
   * Starts an episode.
   *
   * @param arguments those of the {@code sumo} program
   * @param layout what to measure and control
   * @param lanes every lane of the network
   * @param rules the settings that the child needs
   * @param startS when the simulation begins
   * @param limitRules what else decides speed limits
   * @param trajectories a file for the trajectories on the weaves
   */
  record Open(
      List<String> arguments,
      DeviceLayout layout,
      List<NetworkLane> lanes,
      Rules rules,
      int startS,
      LimitRules limitRules,
      @Nullable String trajectories)
      implements Request, Serializable {}

  /** Runs for a time under commands, given by actuator. */
  record Advance(double[] commands, int durationS) implements Request {}

  /** Ends the episode. */
  record Close() implements Request, Serializable {}

  /**
   * Settings of the {@code sumo} block.
   *
   * @param stepS the length of a simulation step, which divides a second
   * @param yellowS how long a meter shows yellow
   * @param conflictS the time to collision below which an encounter is a conflict
   * @param hardBrakeMs2 the deceleration over a second above which braking is hard
   */
  record Rules(double stepS, double yellowS, double conflictS, double hardBrakeMs2)
      implements Serializable {}
}
