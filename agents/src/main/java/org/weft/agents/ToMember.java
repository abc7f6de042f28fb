package org.weft.agents;

import java.util.Map;
import org.apache.pekko.actor.typed.ActorRef;
import org.weft.cluster.wire.Message;
import org.weft.model.control.Situation;

/**
 * What an agent or a coordinator receives. A team lasts one episode, so an address names the
 * episode, and messages carry only the step.
 */
public sealed interface ToMember extends Message {
  /**
   * Asks the coordinator for baselines.
   *
   * @param step the control step
   * @param situation what it may know
   * @param agents whom to tell, by actuator
   * @param replyTo the environment
   */
  record Plan(
      int step,
      Situation situation,
      Map<Integer, ActorRef<ToMember>> agents,
      ActorRef<ToEnvironment> replyTo)
      implements ToMember {}

  /**
   * An agent's share of the coordinator's broadcast, u_base,j(k).
   *
   * @param step the step at which it was planned
   * @param command km/h or a rate
   */
  record Baseline(int step, double command) implements ToMember {}

  /** Asks an agent for its command. */
  record Observe(Observation observation, ActorRef<ToEnvironment> replyTo) implements ToMember {}

  /** A roadside agent's own timer: a control step has passed without a message. */
  record Silence() implements ToMember, Message.Local {}

  /** Stops the actor. */
  record Stop() implements ToMember {}
}
