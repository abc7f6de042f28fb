package org.weft.cluster;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * A node that serves other processes' work until it is stopped. An actor system joins only one
 * cluster in its life, so the service starts a new one, at the same address, to join another.
 */
public final class NodeService {
  /** The cluster role of such nodes. A member without it has submitted a job. */
  static final String ROLE = "service";

  private static final Duration PERIOD = Duration.ofSeconds(1);

  private final NodeSettings settings;
  private volatile boolean stopped;

  /** A service that has not started. */
  public NodeService(NodeSettings settings) {
    this.settings = settings;
  }

  /** Makes {@link #run} leave the cluster and return. Any thread may call it. */
  public void stop() {
    stopped = true;
  }

  /**
   * Serves until {@link #stop}.
   *
   * @param everySecond is given the current node, from its start
   * @param notes is told why the node starts again
   * @throws WorkStoppedException if the cluster refuses this node, or has removed it and it was
   *     neither the first nor the oldest
   */
  public void run(Consumer<Node> everySecond, Consumer<String> notes) {
    NodeSettings current = settings;
    List<Endpoint> peers = List.of();
    while (!stopped) {
      try (Node node = Node.startService(current, peers)) {
        current = current.boundTo(node.endpoint());
        peers =
            node.link() instanceof CentreLink centre
                ? serve(node, centre, everySecond, notes)
                : serve(node, (Membership) node.link(), everySecond, notes);
      }
    }
  }

  /** A box outlives any loss of contact. Returns the members that it last knew. */
  private List<Endpoint> serve(
      Node box, CentreLink centre, Consumer<Node> everySecond, Consumer<String> notes) {
    do {
      everySecond.accept(box);
    } while (!box.await(() -> stopped || centre.isStale(), PERIOD));
    if (!stopped) {
      notes.accept("The centre has been silent for an hour. Joining it again when it answers.");
    }
    return centre.lastPeers();
  }

  /** Returns the nodes that the next actor system should join. */
  private List<Endpoint> serve(
      Node node, Membership membership, Consumer<Node> everySecond, Consumer<String> notes) {
    try {
      do {
        everySecond.accept(node);
      } while (!node.await(() -> stopped || membership.moveTo().isPresent(), PERIOD));
    } catch (WorkStoppedException removed) {
      if (membership.refusal().isPresent()
          || membership.lastPeers().isEmpty()
          || !membership.isFirstOrOldest()) {
        throw removed;
      }
      notes.accept("Lost contact with the other nodes. Joining them again when they answer.");
      return membership.lastPeers();
    }
    membership.moveTo().ifPresent(other -> notes.accept("Moving to the cluster at " + other + "."));
    return membership.moveTo().stream().toList();
  }
}
