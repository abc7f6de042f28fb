package org.weft.coordinator;

import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import org.weft.agents.Baselines;
import org.weft.agents.ToEnvironment;
import org.weft.agents.ToMember;
import org.weft.cluster.wire.Failure;
import org.weft.model.scenario.ScenarioCache;

/** Runs one {@link Coordinator}. A restart loses its last plan and its estimates. */
final class CoordinatorActor extends AbstractBehavior<ToMember> {
  private static final ScenarioCache SCENARIOS = new ScenarioCache();

  private final CoordinatorSpec spec;

  private @Nullable Coordinator coordinator;

  private CoordinatorActor(ActorContext<ToMember> context, CoordinatorSpec spec) {
    super(context);
    this.spec = spec;
  }

  static Behavior<ToMember> create(CoordinatorSpec spec) {
    return Behaviors.setup(context -> new CoordinatorActor(context, spec));
  }

  @Override
  public Receive<ToMember> createReceive() {
    return newReceiveBuilder()
        .onMessage(ToMember.Plan.class, this::onPlan)
        .onMessage(ToMember.Stop.class, stop -> Behaviors.stopped())
        .build();
  }

  private Behavior<ToMember> onPlan(ToMember.Plan request) {
    try {
      // Made at the first request, so that a failure has an address to be reported to.
      if (coordinator == null) {
        coordinator =
            new Coordinator(spec.controller(), SCENARIOS.open(spec.scenario()), spec.seed());
      }
      coordinator
          .plan(request.step(), request.situation())
          .ifPresent(baselines -> broadcast(baselines, request));
    } catch (RuntimeException | LinkageError thrown) {
      request.replyTo().tell(new ToEnvironment.ControllerFailed(Failure.of(thrown)));
    }
    return this;
  }

  private static void broadcast(Baselines baselines, ToMember.Plan request) {
    request
        .agents()
        .forEach(
            (actuator, agent) ->
                agent.tell(
                    new ToMember.Baseline(baselines.step(), baselines.commands()[actuator])));
    request.replyTo().tell(new ToEnvironment.Answered(baselines));
  }
}
