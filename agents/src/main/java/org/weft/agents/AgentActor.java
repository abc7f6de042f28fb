package org.weft.agents;

import java.time.Duration;
import java.util.Optional;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.jspecify.annotations.Nullable;

/** Runs one {@link Agent}. A restart loses its Mamba state and its baseline. */
public final class AgentActor extends AbstractBehavior<ToMember> {
  private final Agent agent;
  private final TimerScheduler<ToMember> timers;
  private final Optional<ContactWatch> contact;
  private ToMember.@Nullable Observe request;

  private AgentActor(
      ActorContext<ToMember> context,
      TimerScheduler<ToMember> timers,
      Agent agent,
      Optional<ContactWatch> contact) {
    super(context);
    this.timers = timers;
    this.agent = agent;
    this.contact = contact;
  }

  /** An agent with empty memory. */
  public static Behavior<ToMember> create(MemberSpec.OfAgent spec) {
    return start(spec, Optional.empty());
  }

  /**
   * The same on a roadside box. From its first observation on, it fails safe if it hears from
   * nobody.
   */
  static Behavior<ToMember> atRoadside(MemberSpec.AtRoadside spec) {
    return start(spec.agent(), Optional.of(spec));
  }

  private static Behavior<ToMember> start(
      MemberSpec.OfAgent spec, Optional<MemberSpec.AtRoadside> box) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers ->
                    new AgentActor(
                        context,
                        timers,
                        spec.newAgent(),
                        box.map(at -> new ContactWatch(at.actuator(), at.failSafe(), at.step())))));
  }

  @Override
  public Receive<ToMember> createReceive() {
    return newReceiveBuilder()
        .onMessage(ToMember.Observe.class, this::onObserve)
        .onMessage(ToMember.Baseline.class, this::onBaseline)
        .onMessage(ToMember.Silence.class, silence -> onSilence())
        .onMessage(ToMember.Stop.class, stop -> Behaviors.stopped())
        .build();
  }

  private Behavior<ToMember> onObserve(ToMember.Observe observe) {
    request = observe;
    return reply(agent.onObservation(observe.observation()));
  }

  private Behavior<ToMember> onBaseline(ToMember.Baseline baseline) {
    return reply(agent.onBaseline(baseline.step(), baseline.command()));
  }

  private Behavior<ToMember> reply(Optional<Decision> decision) {
    ToMember.Observe last = request;
    if (last != null) {
      decision.ifPresent(made -> last.replyTo().tell(new ToEnvironment.Answered(made)));
      Optional<Double> command =
          decision.map(made -> last.observation().nearestReachable(made.command()));
      contact.ifPresent(watch -> awaitMessage(watch.heard(command.orElse(watch.command()))));
    }
    return this;
  }

  private Behavior<ToMember> onSilence() {
    Optional<Duration> wait = contact.flatMap(ContactWatch::missedStep);
    wait.ifPresent(this::awaitMessage);
    return wait.isPresent() ? this : Behaviors.stopped();
  }

  private void awaitMessage(Duration wait) {
    timers.startSingleTimer(new ToMember.Silence(), wait);
  }
}
