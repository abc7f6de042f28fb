package org.weft.cluster;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.weft.cluster.wire.ToDesk;
import org.weft.model.input.BadInputException;

/**
 * A roadside box's tie to the centre. A box is no member of the cluster: it takes no part in
 * gossip, watches nobody, and counts on neither side of a split. So boxes need not reach each
 * other, and none can down a node. It greets a member's {@link Desk} every second instead.
 */
final class CentreLink implements ClusterLink {
  /** After so many seconds without an answer, the box also tries the other members in turn. */
  private static final int TICKS_BEFORE_OTHERS = 2;

  /** Pekko quarantines a peer after six silent hours, so every member is greeted now and then. */
  private static final int TICKS_BETWEEN_OTHERS = 60;

  /** For the same reason, a box that is cut off for so long comes back as a new actor system. */
  private static final int TICKS_BEFORE_RESTART = 3600;

  private final ActorSystem<?> system;
  private final Endpoint self;
  private final List<Endpoint> seeds;
  private final Set<String> roles = new HashSet<>(VersionCheck.ownRoles());
  private final CertificateProbe probe;
  private final ScheduledExecutorService timer = Membership.newTimer();
  private List<Endpoint> members;
  private Optional<Endpoint> contact = Optional.empty();
  private Optional<String> refusal = Optional.empty();
  private int silentTicks;
  private long ticks;
  private int turn;

  /**
   * Starts to greet the centre.
   *
   * @param formerPeers for a box that starts again within its process, the members that it last
   *     knew
   */
  CentreLink(ActorSystem<?> system, NodeSettings settings, List<Endpoint> formerPeers) {
    this.system = system;
    self = Endpoint.of(system.address());
    seeds = settings.seeds().stream().filter(seed -> !seed.equals(self)).toList();
    if (seeds.isEmpty()) {
      throw new BadInputException(
          "--roles roadside",
          "a roadside box cannot found a cluster. Give --join with a node of the centre.");
    }
    members = formerPeers;
    roles.addAll(settings.roleNames());
    roles.add(NodeService.ROLE);
    probe = new CertificateProbe(seeds, system.settings().config());
    ActorRef<ToDesk.Welcome> replyTo =
        system.systemActorOf(
            Behaviors.receiveMessage(
                welcome -> {
                  onWelcome(welcome);
                  return Behaviors.same();
                }),
            "weft-centre-link",
            Props.empty());
    Future<?> unused = timer.scheduleWithFixedDelay(() -> tick(replyTo), 0, 1, TimeUnit.SECONDS);
  }

  @Override
  public synchronized NodeStatus status() {
    if (contact.isEmpty()) {
      return NodeStatus.JOINING;
    }
    return silentTicks > Desk.SILENT_TICKS ? NodeStatus.ISOLATED : NodeStatus.UP;
  }

  @Override
  public boolean isUp() {
    return status() != NodeStatus.JOINING;
  }

  @Override
  public synchronized Optional<String> refusal() {
    return refusal.or(() -> isUp() ? Optional.empty() : probe.refusal());
  }

  @Override
  public List<Endpoint> seeds() {
    return seeds;
  }

  @Override
  public synchronized List<String> nodes() {
    Stream<Endpoint> centre = status() == NodeStatus.UP ? members.stream() : Stream.empty();
    return Stream.concat(centre, Stream.of(self)).map(Endpoint::toString).toList();
  }

  synchronized List<Endpoint> lastPeers() {
    return members;
  }

  /** Whether the box should start a new actor system. Its agents have long failed safe. */
  synchronized boolean isStale() {
    return isUp() && silentTicks > TICKS_BEFORE_RESTART;
  }

  @Override
  public void close() {
    timer.shutdownNow();
    usualRecipients()
        .forEach(member -> Desk.send(system, member, new ToDesk.Farewell(self.toString())));
  }

  private void tick(ActorRef<ToDesk.Welcome> replyTo) {
    ToDesk.Greeting greeting = new ToDesk.Greeting(Desk.reportOf(system, roles), replyTo);
    nextRecipients().forEach(member -> Desk.send(system, member, greeting));
    if (!isUp()) {
      probe.check();
    }
  }

  private synchronized Set<Endpoint> usualRecipients() {
    Set<Endpoint> recipients = new LinkedHashSet<>(seeds);
    contact.ifPresent(recipients::add);
    return recipients;
  }

  private synchronized Set<Endpoint> nextRecipients() {
    Set<Endpoint> recipients = usualRecipients();
    silentTicks++;
    ticks++;
    if (!members.isEmpty()
        && (silentTicks > TICKS_BEFORE_OTHERS || ticks % TICKS_BETWEEN_OTHERS == 0)) {
      turn = (turn + 1) % members.size();
      recipients.add(members.get(turn));
    }
    return recipients;
  }

  private synchronized void onWelcome(ToDesk.Welcome welcome) {
    if (!VersionCheck.agreesWith(welcome.modules().stream())) {
      refusal = Optional.of(VersionCheck.refusal(welcome.sender(), self));
      return;
    }
    Endpoint sender = Endpoint.parse("a welcome from", welcome.sender());
    if (contact.isEmpty() || seeds.contains(sender) || silentTicks > TICKS_BEFORE_OTHERS) {
      contact = Optional.of(sender);
    }
    if (contact.equals(Optional.of(sender))) {
      members =
          welcome.members().stream()
              .map(member -> Endpoint.parse("a welcome from", member))
              .toList();
      silentTicks = 0;
    }
  }
}
