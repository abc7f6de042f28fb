package org.weft.agents;

import java.util.List;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.weft.cluster.NodeActors;
import org.weft.cluster.Role;
import org.weft.cluster.wire.MessageSet;

/** Registers the agents' messages, and lets a roadside node host agents. */
public final class AgentsModule implements MessageSet, NodeActors {
  @Override
  public List<Class<?>> messageTypes() {
    return List.of(
        ToMember.class, ToEnvironment.class, SpawnMember.class, MemberSpec.OfAgent.class);
  }

  @Override
  public void start(ActorSystem<?> system, Set<String> roles, int workers) {
    List<String> served = roles.stream().filter(role -> role.startsWith(Role.serving(""))).toList();
    if (!served.isEmpty()) {
      system.systemActorOf(HostActor.create(served), "roadside-host", Props.empty());
    }
  }
}
