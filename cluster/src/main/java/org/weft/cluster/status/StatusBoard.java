package org.weft.cluster.status;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Extension;
import org.apache.pekko.actor.typed.ExtensionId;

/** Where a node's actors and commands show their work. Any thread may use it. */
public final class StatusBoard implements Extension {
  private static final ExtensionId<StatusBoard> ID =
      new ExtensionId<>() {
        @Override
        public StatusBoard createExtension(ActorSystem<?> system) {
          return new StatusBoard(system);
        }
      };

  private final List<Supplier<Activity>> shown = new CopyOnWriteArrayList<>();
  private final String node;

  /** An activity's place on the board. */
  public interface Notice extends AutoCloseable {
    /** Takes it off. */
    @Override
    void close();
  }

  private StatusBoard(ActorSystem<?> system) {
    node = nameOf(system.address());
  }

  /** The board of a node. */
  public static StatusBoard of(ActorSystem<?> system) {
    return ID.apply(system);
  }

  /** A node's {@code HOST:PORT}, or "local" if it has no port. */
  public static String nameOf(Address node) {
    return node.hasLocalScope() ? "local" : node.hostPort().substring(node.system().length() + 1);
  }

  /** This node's address. */
  public String node() {
    return node;
  }

  /** Shows an activity. It is read on another thread, and only when somebody asks. */
  public Notice show(Supplier<Activity> activity) {
    shown.add(activity);
    return () -> shown.remove(activity);
  }

  /** What the node is doing now, the oldest first. */
  public List<Activity> read() {
    return shown.stream().map(Supplier::get).toList();
  }
}
