package org.weft.cluster.wire;

import org.apache.pekko.actor.typed.ActorRef;

/**
 * Tells a node where to fetch a message that is larger than a frame.
 *
 * @param recipient the actor on that node that the message is for
 * @param stream the serialised stream reference
 */
record LargeMessageOffer(ActorRef<Message> recipient, String stream) implements Message {}
