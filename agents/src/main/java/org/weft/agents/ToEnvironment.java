package org.weft.agents;

import org.apache.pekko.actor.typed.ActorRef;
import org.weft.cluster.wire.Failure;
import org.weft.cluster.wire.Message;

/** What the environment receives from its team. */
public sealed interface ToEnvironment extends Message {
  /** A member's reply. */
  record Answered(Answer answer) implements ToEnvironment {}

  /** A host has started a member. */
  record Spawned(int member, ActorRef<ToMember> actor) implements ToEnvironment {}

  /** The coordinator's controller has thrown, which ends the episode. */
  record ControllerFailed(Failure failure) implements ToEnvironment {}
}
