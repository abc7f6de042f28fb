package org.weft.cluster;

import java.util.Set;
import org.apache.pekko.actor.typed.ActorSystem;

/** One module's part in a node. A module lists it for {@link java.util.ServiceLoader}. */
public interface NodeActors {
  /**
   * Starts the actors that a new node needs from this module, if any.
   *
   * @param roles the node's cluster roles
   * @param workers how many jobs it runs at once
   */
  void start(ActorSystem<?> system, Set<String> roles, int workers);
}
