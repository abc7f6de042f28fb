package org.weft.environment.actor;

import org.apache.pekko.actor.typed.ActorRef;
import org.weft.cluster.wire.Message;

/**
 * What a submitter receives from a worker's actor.
 *
 * @param worker the sender
 * @param event its news
 */
public record FromWorker(ActorRef<ToWorker> worker, TaskEvent event) implements Message {}
