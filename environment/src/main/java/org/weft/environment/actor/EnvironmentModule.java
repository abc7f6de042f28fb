package org.weft.environment.actor;

import java.util.List;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.weft.agents.HostActor;
import org.weft.agents.SpawnMember;
import org.weft.cluster.NodeActors;
import org.weft.cluster.wire.Dispatchers;
import org.weft.cluster.wire.MessageSet;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;

/** Registers the workers' messages, and starts a node's workers. */
public final class EnvironmentModule implements MessageSet, NodeActors {
  private static final String HOST = "worker-host";

  /** Where a node starts the team members that a job places nowhere else. */
  static ActorRef<SpawnMember> hostOn(ActorSystem<?> system) {
    return ActorRefResolver.get(system).resolveActorRef(system.address() + "/system/" + HOST);
  }

  @Override
  public List<Class<?>> messageTypes() {
    return List.of(ToWorker.class, FromWorker.class, Job.class, Outcome.class);
  }

  @Override
  public void start(ActorSystem<?> system, Set<String> roles, int workers) {
    system.systemActorOf(HostActor.create(List.of()), HOST, Props.empty());
    for (int w = 0; w < workers; w++) {
      system.systemActorOf(WorkerActor.create(), "worker-" + w, Dispatchers.LONG_WORK);
    }
  }
}
