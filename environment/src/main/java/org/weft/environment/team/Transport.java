package org.weft.environment.team;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.weft.agents.Answer;
import org.weft.agents.Observation;
import org.weft.model.control.Situation;
import org.weft.model.fault.Fault;

/**
 * Carries requests to a team's members, and their answers back. A member is named by its actuator,
 * or by {@link Fault#COORDINATOR}.
 */
public interface Transport {
  /**
   * What has passed between the environment and one member.
   *
   * @param node where it last ran; empty if it never started
   * @param bytesReceived the size of the messages to it
   * @param bytesSent the size of its answers
   */
  record Traffic(String node, long bytesReceived, long bytesSent) {}

  /** Every member of the team, running or not. */
  Set<Integer> members();

  /** Starts those of some members that are not running, and waits for them. */
  void start(Set<Integer> members);

  /** Stops a member, which loses its memory. */
  void stop(int member);

  /** Asks the coordinator, if it runs, to plan and to broadcast to some agents. */
  void plan(int step, Situation situation, Set<Integer> agents);

  /** Asks an agent, if it runs, for its command. */
  void observe(int agent, Observation observation);

  /** Passes on some members' answers for a step as they come, until all are in or overdue. */
  void receive(int step, Set<Integer> members, Consumer<Answer> onAnswer);

  /** One member's traffic so far. */
  Traffic traffic(int member);

  /** Whether an actuator's box is really out of reach, as of the last {@link #receive}. */
  default boolean isCutOff(int actuator) {
    return false;
  }

  /** Takes the agents' logs, by actuator, to show them to whoever asks for the cluster's status. */
  default void follow(List<LinkLog> links) {}

  /** What the user should know of the members that really failed. */
  default List<String> warnings() {
    return List.of();
  }
}
