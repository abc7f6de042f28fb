package org.weft.agents;

import java.util.Optional;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;

/** Runs one {@link Agent}. A restart loses its Mamba state and its baseline. */
public final class AgentActor extends AbstractBehavior<ToMember> {
  private final Agent agent;
  private @Nullable ActorRef<ToEnvironment> environment;

  private AgentActor(ActorContext<ToMember> context, MemberSpec.OfAgent spec) {
    super(context);
    agent = spec.newAgent();
  }

  /** An agent with empty memory. */
  public static Behavior<ToMember> create(MemberSpec.OfAgent spec) {
    return Behaviors.setup(context -> new AgentActor(context, spec));
  }

  @Override
  public Receive<ToMember> createReceive() {
    return newReceiveBuilder()
        .onMessage(ToMember.Observe.class, this::onObserve)
        .onMessage(ToMember.Baseline.class, this::onBaseline)
        .onMessage(ToMember.Stop.class, stop -> Behaviors.stopped())
        .build();
  }

  private Behavior<ToMember> onObserve(ToMember.Observe request) {
    environment = request.replyTo();
    return reply(agent.onObservation(request.observation()));
  }

  private Behavior<ToMember> onBaseline(ToMember.Baseline baseline) {
    return reply(agent.onBaseline(baseline.step(), baseline.command()));
  }

  private Behavior<ToMember> reply(Optional<Decision> decision) {
    if (decision.isPresent() && environment != null) {
      environment.tell(new ToEnvironment.Answered(decision.get()));
    }
    return this;
  }
}
