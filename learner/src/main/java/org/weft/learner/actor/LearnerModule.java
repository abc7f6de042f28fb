package org.weft.learner.actor;

import java.util.List;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorSystem;
import org.weft.cluster.NodeActors;
import org.weft.cluster.Role;
import org.weft.cluster.wire.MessageSet;

/** Registers the learner's messages, and lets a learner node hold a share of the learners. */
public final class LearnerModule implements MessageSet, NodeActors {
  @Override
  public List<Class<?>> messageTypes() {
    return List.of(ToLearner.class, FromLearner.class);
  }

  @Override
  public void start(ActorSystem<?> system, Set<String> roles, int workers) {
    if (roles.contains(Role.LEARNER.clusterName())) {
      LearnerActor.shardOver(system);
    }
  }
}
