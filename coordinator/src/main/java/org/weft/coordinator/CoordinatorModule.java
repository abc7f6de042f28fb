package org.weft.coordinator;

import java.util.List;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.weft.agents.HostActor;
import org.weft.cluster.NodeActors;
import org.weft.cluster.Role;
import org.weft.cluster.wire.MessageSet;

/** Registers the coordinator's messages, and lets a coordinator node host coordinators. */
public final class CoordinatorModule implements MessageSet, NodeActors {
  @Override
  public List<Class<?>> messageTypes() {
    return List.of(CoordinatorSpec.class);
  }

  @Override
  public void start(ActorSystem<?> system, Set<String> roles, int workers) {
    String role = Role.COORDINATOR.clusterName();
    if (roles.contains(role)) {
      system.systemActorOf(HostActor.create(List.of(role)), "coordinator-host", Props.empty());
    }
  }
}
