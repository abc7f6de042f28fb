package org.weft.cluster;

import com.typesafe.config.Config;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.pekko.actor.CoordinatedShutdown;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.remote.RemoteTransportException;
import org.slf4j.LoggerFactory;
import org.weft.cluster.status.ClusterStatus;

/** An actor system: a member of a cluster, a roadside box beside one, or local to its process. */
public final class Node implements AutoCloseable {
  static final String FOREIGN_ADDRESS =
      "is not an address of this machine. Give one that is, or auto.";

  private static final Duration SURVEY_TIMEOUT = Duration.ofSeconds(15);
  private static final Duration POLL = Duration.ofMillis(20);
  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(10);

  private final ActorSystem<Void> system;
  private final Optional<ClusterLink> link;
  private volatile boolean interrupted;

  private Node(ActorSystem<Void> system, Optional<ClusterLink> link) {
    this.system = system;
    this.link = link;
  }

  /** Starts a node that opens no port, and so needs no certificates. */
  public static Node local(int workers) {
    ActorSystem<Void> system = newSystem(NodeSettings.localConfig());
    startActors(system, Set.of(), workers);
    return new Node(system, Optional.empty());
  }

  /** Starts a node, which then joins its cluster in the background. */
  public static Node start(NodeSettings settings) {
    return listen(settings, Set.of(), List.of());
  }

  /** Starts a node that can talk to a cluster's members, but joins nothing and offers nothing. */
  static Node outside(NodeSettings settings) {
    return new Node(bind(settings, settings.outsideConfig()), Optional.empty());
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
        + Endpoint.list(link().seeds())
        + " has let this one join. Check that it runs, that its address is written as in its"
        + " --bind, and that both have the same user or the same --tls certificates.";
  }

  /** Whether this node is a full member, or is local. */
  public boolean isUp() {
    return link.map(ClusterLink::isUp).orElse(true);
  }

  /** Whether it has no port, and so no other node can reach it. */
  public boolean isLocal() {
    return system.address().hasLocalScope();
  }

  /** What a health check should see. It is at most a second or two old. */
  public NodeStatus status() {
    return link.map(ClusterLink::status).orElse(NodeStatus.UP);
  }

  ClusterLink link() {
    return link.orElseThrow();
  }

  private Optional<Membership> membership() {
    return link.filter(Membership.class::isInstance).map(Membership.class::cast);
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

  /**
   * The addresses of the members that are up and reachable, and of the boxes that greet this node.
   */
  public List<String> members() {
    return link.map(ClusterLink::nodes).orElse(List.of());
  }

  /** The roles of those same nodes. */
  public Set<String> clusterRoles() {
    return membership().map(Membership::roles).orElse(Set.of());
  }

  /** The roles of all reachable nodes. It asks every member, since a box greets only some. */
  public Set<String> rolesWithBoxes() {
    if (isLocal()) {
      return Set.of();
    }
    DeskSurvey survey = new DeskSurvey(system);
    survey.ask(List.of(endpoint()), SURVEY_TIMEOUT);
    return survey.status().nodes().stream()
        .filter(ClusterStatus.Entry::reachable)
        .flatMap(node -> node.roles().stream())
        .collect(Collectors.toSet());
  }

  /** All members, including those that are still joining or are unreachable. */
  List<Member> knownMembers() {
    return membership().map(cluster -> cluster.view().members()).orElse(List.of());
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
    Optional<String> refusal = link.flatMap(ClusterLink::refusal);
    if (refusal.isPresent()) {
      throw new WorkStoppedException(refusal.get());
    }
    if (CoordinatedShutdown.get(system).getShutdownReason().isPresent()) {
      throw new WorkStoppedException("this node has lost its cluster. Start it again.");
    }
  }

  @Override
  public void close() {
    link.ifPresent(ClusterLink::close);
    membership().ifPresent(this::leave);
    system.terminate();
    awaitTermination();
  }

  private void leave(Membership cluster) {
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
    ActorSystem<Void> system =
        bind(settings, settings.isBox() ? settings.outsideConfig() : settings.toConfig(moreRoles));
    try {
      // Its actors come first, since others may turn to them as soon as they know the node.
      startActors(system, settings.roleNames(), settings.workers());
      return new Node(
          system,
          Optional.of(
              settings.isBox()
                  ? new CentreLink(system, settings, formerPeers)
                  : new Membership(system, settings, formerPeers)));
    } catch (RuntimeException failed) {
      system.terminate();
      throw failed;
    }
  }

  private static ActorSystem<Void> bind(NodeSettings settings, Config config) {
    try {
      return newSystem(config);
    } catch (RemoteTransportException refused) {
      // Not bad input: the port may come free, so a supervisor should try again.
      String problem =
          settings.bind().isOnThisMachine()
              ? "the port is in use or reserved. Try again later, or give another."
              : FOREIGN_ADDRESS;
      throw new WorkStoppedException("--bind " + settings.bind() + ": " + problem);
    }
  }

  private static void startActors(ActorSystem<?> system, Set<String> roles, int workers) {
    NodeActors.all().forEach(module -> module.start(system, roles, workers));
  }

  private static ActorSystem<Void> newSystem(Config config) {
    // Pekko logs from several threads at once, and SLF4J complains if it is still starting.
    LoggerFactory.getILoggerFactory();
    return ActorSystem.create(Behaviors.empty(), NodeSettings.SYSTEM_NAME, config);
  }
}
