package org.weft.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.weft.cluster.status.ClusterStatus;
import org.weft.cluster.wire.ToDesk;

/** Asks the desks of a cluster's members what they know, and puts their answers together. */
final class DeskSurvey {
  /** A first message may be lost while the connection is being made. */
  private static final Duration ASK_AGAIN = Duration.ofSeconds(1);

  private final ActorSystem<?> system;
  private final SortedMap<String, ToDesk.Knowledge> answers = new TreeMap<>();
  private final SortedMap<String, ToDesk.SeenMember> members = new TreeMap<>();

  DeskSurvey(ActorSystem<?> system) {
    this.system = system;
  }

  /**
   * Asks some nodes. The first to answer names the members, and those that it reaches are asked
   * too.
   *
   * @param patience how long to wait for them
   * @return whether anybody has answered
   */
  boolean ask(Collection<Endpoint> first, Duration patience) {
    long endNanos = System.nanoTime() + patience.toNanos();
    try (Inbox inbox = new Inbox(system)) {
      while (answers.isEmpty() && endNanos - System.nanoTime() > 0) {
        askOnce(inbox, first, () -> !answers.isEmpty());
      }
      while (!unanswered().isEmpty() && endNanos - System.nanoTime() > 0) {
        askOnce(inbox, unanswered(), () -> unanswered().isEmpty());
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new WorkStoppedException("interrupted.");
    }
    return !answers.isEmpty();
  }

  /** The members that have answered. */
  List<Endpoint> respondents() {
    return answers.keySet().stream().map(DeskSurvey::endpointOf).toList();
  }

  /** What is known. A box is reachable if any member hears it. */
  ClusterStatus status() {
    List<ClusterStatus.Entry> nodes = new ArrayList<>();
    members.forEach(
        (address, member) ->
            nodes.add(
                new ClusterStatus.Entry(
                    address,
                    shown(member.roles()),
                    member.reachable() && answers.containsKey(address),
                    Optional.ofNullable(answers.get(address)).map(ToDesk.Knowledge::self))));
    SortedMap<String, ToDesk.SeenBox> boxes = new TreeMap<>();
    answers.values().stream()
        .flatMap(answer -> answer.boxes().stream())
        .forEach(
            box ->
                boxes.merge(
                    box.report().address(), box, (one, other) -> one.reachable() ? one : other));
    boxes.forEach(
        (address, box) ->
            nodes.add(
                new ClusterStatus.Entry(
                    address,
                    shown(box.report().roles()),
                    box.reachable(),
                    Optional.of(box.report()))));
    return new ClusterStatus(
        nodes, answers.values().stream().flatMap(answer -> answer.activities().stream()).toList());
  }

  private void askOnce(Inbox inbox, Collection<Endpoint> nodes, BooleanSupplier done)
      throws InterruptedException {
    nodes.forEach(node -> Desk.send(system, node, new ToDesk.Query(inbox.address())));
    long untilNanos = System.nanoTime() + ASK_AGAIN.toNanos();
    while (!done.getAsBoolean()
        && inbox.poll(untilNanos).orElse(null) instanceof ToDesk.Knowledge answer) {
      // A node that has yet to join knows no cluster.
      if (answers.isEmpty()) {
        answer.members().forEach(member -> members.put(member.address(), member));
      }
      if (members.containsKey(answer.self().address())) {
        answers.put(answer.self().address(), answer);
      }
    }
  }

  private List<Endpoint> unanswered() {
    return members.values().stream()
        .filter(member -> member.reachable() && !answers.containsKey(member.address()))
        .map(member -> endpointOf(member.address()))
        .toList();
  }

  private static Endpoint endpointOf(String address) {
    return Endpoint.parse("a member at", address);
  }

  /** Cluster roles also carry builds and plug-ins, which users never gave. */
  private static List<String> shown(List<String> roles) {
    Stream<String> submitter =
        roles.contains(NodeService.ROLE) ? Stream.empty() : Stream.of("submitter");
    Stream<String> given = Stream.of(Role.values()).map(Role::clusterName).filter(roles::contains);
    return Stream.of(submitter, given, Role.servedAmong(roles).stream())
        .flatMap(some -> some)
        .toList();
  }
}
