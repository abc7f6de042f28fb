package org.weft.agents;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.weft.cluster.NodeActors;
import org.weft.cluster.Role;
import org.weft.cluster.wire.MessageSet;

/** Registers the agents' messages, and lets a roadside node host agents. */
public final class AgentsModule implements MessageSet, NodeActors {
  private static final String HOST = "roadside-host";

  @Override
  public List<Class<?>> messageTypes() {
    return List.of(
        ToMember.class, ToEnvironment.class, SpawnMember.class, MemberSpec.AtRoadside.class);
  }

  @Override
  public void start(ActorSystem<?> system, Set<String> roles, int workers) {
    List<String> served = Role.servedAmong(roles);
    if (!served.isEmpty()) {
      system.systemActorOf(HostActor.create(served), HOST, Props.empty());
    }
  }

  @Override
  public List<Behavior<?>> proxiesFor(Address box, Collection<String> roles) {
    return List.of(HostActor.proxy(Role.servedAmong(roles), box + "/system/" + HOST));
  }
}
