package org.weft.environment.actor;

import java.util.List;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorRef;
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
  @Override
  public List<Class<?>> messageTypes() {
    return List.of(ToWorker.class, FromWorker.class, Job.class, Outcome.class);
  }

  @Override
  public void start(ActorSystem<?> system, Set<String> roles, int workers) {
    ActorRef<SpawnMember> host =
        system.systemActorOf(HostActor.create(List.of()), "worker-host", Props.empty());
    for (int w = 0; w < workers; w++) {
      system.systemActorOf(WorkerActor.create(host), "worker-" + w, Dispatchers.LONG_WORK);
    }
  }
}
