package org.weft.cluster.status;

import java.util.List;
import java.util.Optional;

/**
 * A whole cluster at one moment.
 *
 * @param nodes its members, and then the roadside boxes
 * @param activities what those that answered are doing
 */
public record ClusterStatus(List<Entry> nodes, List<Activity> activities) {
  /**
   * One node.
   *
   * @param address its {@code HOST:PORT}
   * @param roles its roles as users know them. A command has the role {@code submitter}
   * @param reachable whether the cluster hears from it
   * @param report what it last said about itself, unless it has not answered
   */
  public record Entry(
      String address, List<String> roles, boolean reachable, Optional<NodeReport> report) {}

  /** The activities of one kind. */
  public <A extends Activity> List<A> all(Class<A> kind) {
    return activities.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
