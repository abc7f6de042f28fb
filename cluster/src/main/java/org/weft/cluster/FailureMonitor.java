package org.weft.cluster;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Down;

/**
 * Removes members whose process has ended, and knows whether this node is cut off. Pekko's split
 * brain resolver, which cannot tell a crash from a partition, decides about the silent ones.
 */
final class FailureMonitor {
  private final Cluster cluster;
  private final Optional<Duration> goOnAloneAfter;

  /** Nodes that went silent and may still be running, perhaps as a cluster of their own. */
  private final Set<Endpoint> silent = ConcurrentHashMap.newKeySet();

  private long aloneSinceNanos;
  private boolean wasAlone;
  private volatile NodeStatus status = NodeStatus.JOINING;
  private volatile boolean wasOldest;

  /**
   * Monitors a cluster.
   *
   * @param expected nodes whose silence means that this one is cut off, while it is alone
   * @param goOnAloneAfter when this node removes all the others, if it reaches none. Otherwise the
   *     resolver might remove this node itself
   */
  FailureMonitor(
      Cluster cluster, Collection<Endpoint> expected, Optional<Duration> goOnAloneAfter) {
    this.cluster = cluster;
    this.goOnAloneAfter = goOnAloneAfter;
    silent.addAll(expected);
  }

  /** The result of the last check. */
  NodeStatus status() {
    return status;
  }

  /** Whether this node was the oldest member when it was last up. */
  boolean wasOldest() {
    return wasOldest;
  }

  List<Endpoint> silentNodes() {
    return List.copyOf(silent);
  }

  /** Call it once a second, while this node is up. */
  void check(MembershipView view) {
    wasOldest = view.oldest().equals(view.self());
    if (view.reachesOthers()) {
      silent.clear();
    }
    view.unreachable().forEach(member -> silent.add(Endpoint.of(member)));
    Set<Endpoint> ended = PortProbe.closed(silent);
    silent.removeAll(ended);
    view.unreachable().stream().filter(m -> ended.contains(Endpoint.of(m))).forEach(this::remove);

    boolean alone = !view.reachesOthers() && !silent.isEmpty();
    boolean cutOff = alone || silent.contains(Endpoint.of(view.oldest()));
    status = cutOff ? NodeStatus.ISOLATED : NodeStatus.UP;

    if (alone && !wasAlone) {
      aloneSinceNanos = System.nanoTime();
    }
    wasAlone = alone;
    Duration aloneFor = Duration.ofNanos(System.nanoTime() - aloneSinceNanos);
    if (alone && goOnAloneAfter.filter(d -> aloneFor.compareTo(d) >= 0).isPresent()) {
      view.unreachable().forEach(this::remove);
    }
  }

  private void remove(Member member) {
    cluster.manager().tell(new Down(member.address()));
  }
}
