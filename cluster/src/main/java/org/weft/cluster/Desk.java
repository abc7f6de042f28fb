package org.weft.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.typed.Cluster;
import org.weft.cluster.status.NodeReport;
import org.weft.cluster.status.StatusBoard;
import org.weft.cluster.wire.ToDesk;

/** A member's counter for those outside the cluster: roadside boxes, and {@code weft status}. */
final class Desk {
  private static final String ACTOR = "weft-desk";

  /** Ticks are seconds, but do not pass while this node is paused. */
  static final int SILENT_TICKS = 8;

  private static final int REMEMBERED_TICKS = 86_400;

  private final ActorSystem<?> system;
  private final Cluster cluster;
  private final Map<String, Box> boxes = new ConcurrentSkipListMap<>();

  private static final class Box {
    final List<ActorRef<?>> proxies = new ArrayList<>();
    volatile NodeReport report;
    volatile int silentTicks;

    Box(NodeReport report) {
      this.report = report;
    }

    boolean isReachable() {
      return silentTicks <= SILENT_TICKS;
    }

    /** Whether another greets in its place, as after a restart on a new port. */
    boolean isReplacedBy(NodeReport other) {
      return !isReachable()
          && report.roles().equals(other.roles())
          && endpointOf(report).host().equals(endpointOf(other).host());
    }
  }

  Desk(ActorSystem<?> system) {
    this.system = system;
    cluster = Cluster.get(system);
  }

  /**
   * Sends to a member's desk. Only a selection reaches an address whose last process is
   * quarantined.
   */
  static void send(ActorSystem<?> from, Endpoint member, ToDesk message) {
    from.classicSystem()
        .actorSelection(member.address() + "/system/" + ACTOR)
        .tell(message, org.apache.pekko.actor.ActorRef.noSender());
  }

  /** What a node with some cluster roles says about itself now. */
  static NodeReport reportOf(ActorSystem<?> system, Collection<String> roles) {
    Runtime jvm = Runtime.getRuntime();
    return new NodeReport(
        Endpoint.of(system.address()).toString(),
        roles.stream().sorted().toList(),
        Versions.weft(),
        Versions.build(),
        jvm.totalMemory() - jvm.freeMemory(),
        jvm.maxMemory());
  }

  void open() {
    system.systemActorOf(
        Behaviors.<ToDesk>withTimers(
            timers -> {
              timers.startTimerWithFixedDelay(new ToDesk.DeskTick(), Duration.ofSeconds(1));
              return Behaviors.receive(this::onMessage);
            }),
        ACTOR,
        Props.empty());
  }

  /** The boxes that greet this member. */
  Stream<NodeReport> reachableBoxes() {
    return boxes.values().stream().filter(Box::isReachable).map(box -> box.report);
  }

  private Behavior<ToDesk> onMessage(ActorContext<ToDesk> context, ToDesk message) {
    if (message instanceof ToDesk.Greeting greeting) {
      onGreeting(context, greeting);
    } else if (message instanceof ToDesk.Farewell farewell) {
      forget(context, farewell.box());
    } else if (message instanceof ToDesk.Query query) {
      query.replyTo().tell(knowledge());
    } else {
      onTick(context);
    }
    return Behaviors.same();
  }

  private void onGreeting(ActorContext<ToDesk> context, ToDesk.Greeting greeting) {
    MembershipView view = MembershipView.of(cluster);
    if (!view.isUp()) {
      return;
    }
    // A box of another build learns that from the answer.
    if (VersionCheck.agreesWith(VersionCheck.modulesAmong(greeting.box().roles()))) {
      admit(context, greeting.box());
    }
    greeting
        .replyTo()
        .tell(
            new ToDesk.Welcome(
                Endpoint.of(view.self()).toString(),
                view.up().map(member -> Endpoint.of(member).toString()).toList(),
                VersionCheck.modulesOf(view.self()).toList()));
  }

  private void admit(ActorContext<ToDesk> context, NodeReport report) {
    boxes.forEach(
        (address, box) -> {
          boolean hasOtherRoles =
              address.equals(report.address()) && !box.report.roles().equals(report.roles());
          if (hasOtherRoles || box.isReplacedBy(report)) {
            forget(context, address);
          }
        });
    Box box = boxes.computeIfAbsent(report.address(), address -> new Box(report));
    box.report = report;
    box.silentTicks = 0;
    if (box.proxies.isEmpty()) {
      for (NodeActors module : NodeActors.all()) {
        module
            .proxiesFor(endpointOf(report).address(), report.roles())
            .forEach(proxy -> box.proxies.add(context.spawnAnonymous(proxy)));
      }
    }
  }

  private void onTick(ActorContext<ToDesk> context) {
    boxes.forEach(
        (address, box) -> {
          int silentTicks = box.silentTicks + 1;
          box.silentTicks = silentTicks;
          if (silentTicks > REMEMBERED_TICKS) {
            forget(context, address);
          } else if (!box.isReachable()) {
            withdraw(context, box);
          }
        });
  }

  private void forget(ActorContext<ToDesk> context, String address) {
    Optional.ofNullable(boxes.remove(address)).ifPresent(box -> withdraw(context, box));
  }

  private static void withdraw(ActorContext<ToDesk> context, Box box) {
    box.proxies.forEach(context::stop);
    box.proxies.clear();
  }

  private ToDesk.Knowledge knowledge() {
    MembershipView view = MembershipView.of(cluster);
    return new ToDesk.Knowledge(
        reportOf(system, view.self().getRoles()),
        view.members().stream()
            .map(
                member ->
                    new ToDesk.SeenMember(
                        Endpoint.of(member).toString(),
                        List.copyOf(member.getRoles()),
                        !view.unreachable().contains(member)))
            .toList(),
        boxes.values().stream()
            .map(box -> new ToDesk.SeenBox(box.report, box.isReachable()))
            .toList(),
        StatusBoard.of(system).read());
  }

  private static Endpoint endpointOf(NodeReport box) {
    return Endpoint.parse("a greeting from", box.address());
  }
}
