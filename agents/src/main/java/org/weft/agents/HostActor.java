package org.weft.agents;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.weft.cluster.wire.LargeMessageSender;

/** Starts agents and coordinators on its node, for any environment. */
public final class HostActor {
  private final ActorContext<SpawnMember> context;
  private final Map<Place, Hosted> hosted = new HashMap<>();

  private record Place(ActorRef<ToEnvironment> environment, int member) {}

  private record Hosted(int incarnation, ActorRef<ToMember> actor) {}

  private HostActor(ActorContext<SpawnMember> context) {
    this.context = context;
  }

  /** A host that the receptionist lists under some names. */
  public static Behavior<SpawnMember> create(List<String> names) {
    return listed(
        names,
        context -> {
          HostActor host = new HostActor(context);
          return Behaviors.receive(SpawnMember.class)
              .onAnyMessage(host::onSpawn)
              .onSignal(Terminated.class, host::onStopped)
              .build();
        });
  }

  /** Stands for a host that the receptionist cannot list, because it is outside the cluster. */
  static Behavior<SpawnMember> proxy(List<String> names, String hostPath) {
    return listed(
        names,
        context -> {
          ActorRef<SpawnMember> host =
              ActorRefResolver.get(context.getSystem()).resolveActorRef(hostPath);
          return Behaviors.receiveMessage(
              request -> {
                LargeMessageSender.of(context.getSystem()).send(host, request);
                return Behaviors.same();
              });
        });
  }

  private static Behavior<SpawnMember> listed(
      List<String> names, Function<ActorContext<SpawnMember>, Behavior<SpawnMember>> behavior) {
    return Behaviors.setup(
        context -> {
          for (String name : names) {
            context
                .getSystem()
                .receptionist()
                .tell(Receptionist.register(SpawnMember.hosts(name), context.getSelf()));
          }
          return behavior.apply(context);
        });
  }

  private Behavior<SpawnMember> onSpawn(SpawnMember request) {
    Place place = new Place(request.replyTo(), request.member());
    Hosted member = hosted.get(place);
    if (member == null || member.incarnation() < request.incarnation()) {
      if (member != null) {
        context.stop(member.actor());
      }
      member = new Hosted(request.incarnation(), spawn(request.spec(), request.replyTo()));
      hosted.put(place, member);
    }
    request.replyTo().tell(new ToEnvironment.Spawned(request.member(), member.actor()));
    return Behaviors.same();
  }

  private Behavior<SpawnMember> onStopped(Terminated stopped) {
    hosted.values().removeIf(member -> stopped.getRef().path().equals(member.actor().path()));
    return Behaviors.same();
  }

  /** A member stops with its environment, except at the roadside, where it fails safe instead. */
  private ActorRef<ToMember> spawn(MemberSpec spec, ActorRef<ToEnvironment> environment) {
    Behavior<ToMember> behavior =
        Behaviors.setup(
            own -> {
              if (!(spec instanceof MemberSpec.AtRoadside)) {
                own.watchWith(environment, new ToMember.Stop());
              }
              return spec.behavior();
            });
    ActorRef<ToMember> member = context.spawnAnonymous(behavior, spec.dispatcher());
    context.watch(member);
    return member;
  }
}
