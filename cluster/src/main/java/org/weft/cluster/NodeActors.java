package org.weft.cluster;

import java.util.Collection;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;

/** One module's part in a node. A module lists it for {@link java.util.ServiceLoader}. */
public interface NodeActors {
  /**
   * Starts the actors that a new node needs from this module, if any.
   *
   * @param roles the node's cluster roles
   * @param workers how many jobs it runs at once
   */
  void start(ActorSystem<?> system, Set<String> roles, int workers);

  /**
   * The actors that offer a roadside box's services to the cluster, which the box is no member of.
   * They run on a member for as long as the box greets it.
   */
  default List<Behavior<?>> proxiesFor(Address box, Collection<String> roles) {
    return List.of();
  }

  /** The parts of all modules on the class path. */
  static Iterable<NodeActors> all() {
    return ServiceLoader.load(NodeActors.class, NodeActors.class.getClassLoader());
  }
}
