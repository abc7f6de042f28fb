package org.weft.agents;

import java.util.List;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.receptionist.Receptionist;

/** Starts agents and coordinators on its node, for any environment. It remembers nothing. */
public final class HostActor {
  private HostActor() {}

  /** A host that the receptionist lists under some names. */
  public static Behavior<SpawnMember> create(List<String> names) {
    return Behaviors.setup(
        context -> {
          for (String name : names) {
            context
                .getSystem()
                .receptionist()
                .tell(Receptionist.register(SpawnMember.hosts(name), context.getSelf()));
          }
          return Behaviors.receiveMessage(request -> onSpawn(context, request));
        });
  }

  private static Behavior<SpawnMember> onSpawn(
      ActorContext<SpawnMember> context, SpawnMember request) {
    ActorRef<ToEnvironment> environment = request.replyTo();
    MemberSpec spec = request.spec();
    ActorRef<ToMember> member =
        context.spawnAnonymous(stoppingWith(environment, spec.behavior()), spec.dispatcher());
    environment.tell(new ToEnvironment.Spawned(request.member(), member));
    return Behaviors.same();
  }

  private static Behavior<ToMember> stoppingWith(
      ActorRef<ToEnvironment> environment, Behavior<ToMember> member) {
    return Behaviors.setup(
        context -> {
          context.watchWith(environment, new ToMember.Stop());
          return member;
        });
  }
}
