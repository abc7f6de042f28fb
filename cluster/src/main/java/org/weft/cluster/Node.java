package org.weft.cluster;

import com.typesafe.config.Config;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.actor.CoordinatedShutdown;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.remote.RemoteTransportException;
import org.slf4j.LoggerFactory;

/** An actor system: a member of a cluster, or local to its process. */
public final class Node implements AutoCloseable {
  static final String FOREIGN_ADDRESS =
      "is not an address of this machine. Give one that is, or auto.";

  private static final Duration POLL = Duration.ofMillis(20);
  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(10);

  private final ActorSystem<Void> system;
  private final Optional<Membership> membership;
  private volatile boolean interrupted;

  private Node(ActorSystem<Void> system, Optional<Membership> membership) {
    this.system = system;
    this.membership = membership;
  }

  /** Starts a node that opens no port, and so needs no certificates. */
  public static Node local(int workers) {
    return new Node(newSystem(NodeSettings.localConfig()), Optional.empty())
        .withActors(Set.of(), workers);
  }

  /** Starts a node, which then joins its cluster in the background. */
  public static Node start(NodeSettings settings) {
    return listen(settings, Set.of(), List.of());
  }

  static Node startService(NodeSettings settings, List<Endpoint> formerPeers) {
    return listen(settings, Set.of(NodeService.ROLE), formerPeers);
  }

  /**
   * Waits until the cluster has accepted this node.
   *
   * @throws WorkStoppedException if it is refused, or nobody answers in time
   */
  public void awaitJoined(Duration timeout) {
    if (!await(this::isUp, timeout)) {
      throw new WorkStoppedException(whyNotJoined());
    }
    checkMembership();
  }

  /** What to check when joining takes long. */
  public String whyNotJoined() {
    return "no node at "
        + membership().seedList()
        + " has let this one join. Check that it runs, that its address is written as in its"
        + " --bind, and that both have the same user or the same --tls certificates.";
  }

  /** Whether this node is a full member, or is local. */
  public boolean isUp() {
    return membership.map(Membership::isUp).orElse(true);
  }

  /** Whether it has no port, and so no other node can reach it. */
  public boolean isLocal() {
    return membership.isEmpty();
  }

  /** What a health check should see. It is at most a second or two old. */
  public NodeStatus status() {
    return membership.map(Membership::status).orElse(NodeStatus.UP);
  }

  Membership membership() {
    return membership.orElseThrow();
  }

  /** Its actor system. */
  public ActorSystem<Void> system() {
    return system;
  }

  /** Where it listens. A local node has no such place. */
  public Endpoint endpoint() {
    return Endpoint.of(system.address());
  }

  /** Cancels whatever waits on this node. Any thread may call it. */
  public void interrupt() {
    interrupted = true;
  }

  /** The addresses of the members that are up and reachable. */
  public List<String> members() {
    return upMembers().map(member -> Endpoint.of(member).toString()).toList();
  }

  /** The roles of the members that are up and reachable. */
  public Set<String> clusterRoles() {
    return upMembers().flatMap(member -> member.getRoles().stream()).collect(Collectors.toSet());
  }

  /** All members, including those that are still joining or are unreachable. */
  List<Member> knownMembers() {
    return membership.map(cluster -> cluster.view().members()).orElse(List.of());
  }

  private Stream<Member> upMembers() {
    return membership.stream()
        .flatMap(cluster -> cluster.view().reachable().stream())
        .filter(member -> member.status().equals(MemberStatus.up()));
  }

  /**
   * Waits for a condition, and says whether it came to hold in time.
   *
   * @throws WorkStoppedException if the user interrupts, or the cluster removes the node
   */
  public boolean await(BooleanSupplier condition, Duration timeout) {
    for (long left = timeout.dividedBy(POLL); !condition.getAsBoolean(); left--) {
      checkMembership();
      if (interrupted) {
        throw new WorkStoppedException("interrupted.");
      }
      if (left <= 0) {
        return false;
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
    return true;
  }

  /** Throws if the cluster has refused this node or gone on without it. */
  public void checkMembership() {
    Optional<String> refusal = membership.flatMap(Membership::refusal);
    if (refusal.isPresent()) {
      throw new WorkStoppedException(refusal.get());
    }
    if (CoordinatedShutdown.get(system).getShutdownReason().isPresent()) {
      throw new WorkStoppedException("this node has lost its cluster. Start it again.");
    }
  }

  @Override
  public void close() {
    membership.ifPresent(this::leave);
    system.terminate();
    awaitTermination();
  }

  private void leave(Membership cluster) {
    cluster.close();
    // Leaving needs every member's agreement, so it would only time out while one is unreachable.
    MembershipView view = cluster.view();
    if (isUp() && view.reachesOthers() && view.unreachable().isEmpty()) {
      CoordinatedShutdown.get(system).runAll(CoordinatedShutdown.clusterLeavingReason());
      awaitTermination();
    }
  }

  private void awaitTermination() {
    CompletableFuture<?> ended = system.getWhenTerminated().toCompletableFuture();
    ended.copy().completeOnTimeout(null, SHUTDOWN_TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
  }

  static Node listen(NodeSettings settings, Set<String> moreRoles, List<Endpoint> formerPeers) {
    ActorSystem<Void> system;
    try {
      system = newSystem(settings.toConfig(moreRoles));
    } catch (RemoteTransportException refused) {
      // Not bad input: the port may come free, so a supervisor should try again.
      String problem =
          settings.bind().isOnThisMachine()
              ? "the port is in use or reserved. Try again later, or give another."
              : FOREIGN_ADDRESS;
      throw new WorkStoppedException("--bind " + settings.bind() + ": " + problem);
    }
    return new Node(system, Optional.of(new Membership(system, settings, formerPeers)))
        .withActors(settings.roleNames(), settings.workers());
  }

  private Node withActors(Set<String> roles, int workers) {
    ServiceLoader.load(NodeActors.class, NodeActors.class.getClassLoader())
        .forEach(module -> module.start(system, roles, workers));
    return this;
  }

  private static ActorSystem<Void> newSystem(Config config) {
    // Pekko logs from several threads at once, and SLF4J complains if it is still starting.
    LoggerFactory.getILoggerFactory();
    return ActorSystem.create(Behaviors.empty(), NodeSettings.SYSTEM_NAME, config);
  }
}
