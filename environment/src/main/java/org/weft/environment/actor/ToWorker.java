package org.weft.environment.actor;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;
import org.weft.cluster.wire.Message;
import org.weft.environment.episode.Task;

/** What a worker receives. */
public sealed interface ToWorker extends Message {
  /** Where the receptionist lists the workers. */
  ServiceKey<ToWorker> WORKERS = ServiceKey.create(ToWorker.class, "workers");

  /** Asks for a task. Requests from several submitters wait their turn. */
  record Run(int id, Task<?> task, ActorRef<FromWorker> replyTo) implements ToWorker {}

  /** What the actor and its environment tell it. */
  non-sealed interface Own extends ToWorker, Message.Local {}
}
