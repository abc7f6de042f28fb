package org.weft.cluster;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.actor.CoordinatedShutdown;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.typed.Cluster;
import org.weft.cluster.status.NodeReport;

/** Runs a node's {@link Discovery} and {@link FailureMonitor}, on a thread that may block. */
final class Membership implements ClusterLink {

  private final ActorSystem<?> system;
  private final Cluster cluster;
  private final List<Endpoint> seeds;
  private final boolean mayFound;
  private final Discovery discovery;
  private final FailureMonitor failures;
  private final Optional<CertificateProbe> probe;
  private final Desk desk;
  private final ScheduledExecutorService timer = newTimer();
  private volatile List<Endpoint> lastPeers = List.of();

  /**
   * Starts to join or found a cluster.
   *
   * @param formerPeers for a node that starts again within its process, the nodes that it last knew
   */
  Membership(ActorSystem<?> system, NodeSettings settings, List<Endpoint> formerPeers) {
    this.system = system;
    cluster = Cluster.get(system);
    Endpoint self = Endpoint.of(cluster.selfMember());
    seeds = settings.seeds().stream().filter(seed -> !seed.equals(self)).toList();
    mayFound = settings.seeds().indexOf(self) == 0 || seeds.isEmpty() || !formerPeers.isEmpty();
    List<Endpoint> known = Stream.concat(formerPeers.stream(), seeds.stream()).toList();

    // A submitter with workers can finish alone. It must act before the resolver does.
    boolean finishesAlone =
        settings.workers() > 0 && !cluster.selfMember().hasRole(NodeService.ROLE);
    Duration stableAfter = system.settings().config().getDuration(ScaledResolver.STABLE_AFTER);
    Optional<Duration> goOnAloneAfter =
        finishesAlone ? Optional.of(stableAfter.dividedBy(2)) : Optional.empty();
    failures = new FailureMonitor(cluster, known, goOnAloneAfter);

    // A node that may found a cluster needs nobody to admit it.
    probe =
        mayFound
            ? Optional.empty()
            : Optional.of(new CertificateProbe(seeds, system.settings().config()));
    desk = new Desk(system);
    desk.open();
    discovery = new Discovery(system, mayFound);
    discovery.start(known);
    if (known.isEmpty() && settings.bind().port() == 0) {
      // No survivor can know a port that has only just been chosen.
      discovery.found();
    }
    Future<?> unused = timer.scheduleWithFixedDelay(this::check, 1, 1, TimeUnit.SECONDS);
  }

  /** A thread for checks that may block. */
  static ScheduledExecutorService newTimer() {
    return Executors.newSingleThreadScheduledExecutor(
        task -> {
          Thread thread = new Thread(task, "weft-membership");
          thread.setDaemon(true);
          return thread;
        });
  }

  @Override
  public NodeStatus status() {
    return !cluster.isTerminated() && view().isUp() ? failures.status() : NodeStatus.JOINING;
  }

  MembershipView view() {
    return MembershipView.of(cluster);
  }

  @Override
  public boolean isUp() {
    return !cluster.isTerminated() && cluster.selfMember().status().equals(MemberStatus.up());
  }

  @Override
  public List<Endpoint> seeds() {
    return seeds;
  }

  @Override
  public List<String> nodes() {
    return Stream.concat(
            view().up().map(member -> Endpoint.of(member).toString()),
            desk.reachableBoxes().map(NodeReport::address))
        .toList();
  }

  /** The roles of the members that are up and reachable, and of the boxes that greet this one. */
  Set<String> roles() {
    return Stream.concat(
            view().up().flatMap(member -> member.getRoles().stream()),
            desk.reachableBoxes().flatMap(box -> box.roles().stream()))
        .collect(Collectors.toSet());
  }

  @Override
  public Optional<String> refusal() {
    Endpoint self = Endpoint.of(cluster.selfMember());
    if (CoordinatedShutdown.get(system)
        .getShutdownReason()
        .equals(Optional.of(CoordinatedShutdown.incompatibleConfigurationDetectedReason()))) {
      return Optional.of(VersionCheck.refusal(Endpoint.list(seeds), self));
    }
    MembershipView view = view();
    if (view.members().isEmpty()) {
      return probe.flatMap(CertificateProbe::refusal);
    }
    return view.members().stream()
        .filter(
            member -> member.status().equals(MemberStatus.up()) && member.isOlderThan(view.self()))
        .filter(member -> !VersionCheck.agreesWith(VersionCheck.modulesOf(member)))
        .findFirst()
        .map(member -> VersionCheck.refusal(Endpoint.of(member).toString(), self));
  }

  Optional<Endpoint> moveTo() {
    return discovery.moveTo();
  }

  /** Whether this is the first node or the oldest, which outlives the loss of its cluster. */
  boolean isFirstOrOldest() {
    return mayFound || failures.wasOldest();
  }

  /** The other members, when this node was last up. */
  List<Endpoint> lastPeers() {
    return lastPeers;
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  private void check() {
    MembershipView view = view();
    if (view.members().isEmpty()) {
      probe.ifPresent(CertificateProbe::check);
    }
    if (view.isUp()) {
      failures.check(view);
      lastPeers =
          view.members().stream().filter(m -> !m.equals(view.self())).map(Endpoint::of).toList();
    }
    Set<Endpoint> recipients = new LinkedHashSet<>(seeds);
    recipients.addAll(failures.silentNodes());
    discovery.check(view, recipients);
  }
}
