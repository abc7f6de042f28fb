package org.weft.cluster;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Props;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.DowningProvider;
import org.apache.pekko.cluster.UniqueAddress;
import org.apache.pekko.cluster.sbr.KeepOldest;
import org.apache.pekko.cluster.sbr.SplitBrainResolver;
import org.apache.pekko.cluster.sbr.SplitBrainResolverProvider;
import scala.Option;
import scala.concurrent.duration.FiniteDuration;

/**
 * Pekko's split brain resolver, with {@code keep-oldest} and a wait that grows with the cluster.
 * Pekko reads that wait only once, so its resolver is replaced when another one is due.
 */
public final class ScaledResolver extends DowningProvider {
  static final String STABLE_AFTER = "pekko.cluster.split-brain-resolver.stable-after";

  private final ActorSystem system;

  /** Called by Pekko at start-up. */
  public ScaledResolver(ActorSystem system) {
    this.system = system;
  }

  /** Gossip takes a time that is logarithmic in the number of members. */
  static Duration stableAfter(Duration forTen, int members) {
    return forTen.plusSeconds(
        Math.round(forTen.toSeconds() * Math.max(0, Math.log10(members) - 1)));
  }

  @Override
  public FiniteDuration downRemovalMargin() {
    return new SplitBrainResolverProvider(system).downRemovalMargin();
  }

  @Override
  public Option<Props> downingActorProps() {
    return Option.apply(Props.create(Supervisor.class, Supervisor::new));
  }

  /** Nothing is lost with a resolver, because any change of the members starts its wait again. */
  private static final class Supervisor extends AbstractActor {
    private final Cluster cluster = Cluster.get(getContext().getSystem());
    private final Duration forTen =
        getContext().getSystem().settings().config().getDuration(STABLE_AFTER);
    private final Set<UniqueAddress> members = new HashSet<>();
    private Duration stableAfter = forTen;
    private ActorRef resolver = newResolver();

    @Override
    public void preStart() {
      cluster.subscribe(
          getSelf(), ClusterEvent.initialStateAsEvents(), ClusterEvent.MemberEvent.class);
    }

    @Override
    public Receive createReceive() {
      return receiveBuilder().match(ClusterEvent.MemberEvent.class, this::onChange).build();
    }

    private void onChange(ClusterEvent.MemberEvent event) {
      if (event instanceof ClusterEvent.MemberRemoved) {
        members.remove(event.member().uniqueAddress());
      } else {
        members.add(event.member().uniqueAddress());
      }
      Duration due = stableAfter(forTen, members.size());
      if (!due.equals(stableAfter)) {
        stableAfter = due;
        getContext().stop(resolver);
        resolver = newResolver();
      }
    }

    private ActorRef newResolver() {
      KeepOldest strategy =
          new KeepOldest(
              cluster.selfDataCenter(), true, Option.empty(), cluster.selfUniqueAddress());
      return getContext()
          .actorOf(
              SplitBrainResolver.props(
                      FiniteDuration.apply(stableAfter.toMillis(), TimeUnit.MILLISECONDS), strategy)
                  .withDispatcher(getContext().getProps().dispatcher()));
    }
  }
}
