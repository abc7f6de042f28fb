package org.weft.environment.actor;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weft.cluster.Node;
import org.weft.cluster.Role;
import org.weft.model.fault.Fault;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;

/** Chooses the nodes of an episode's agents and coordinator from the roles in the cluster. */
public final class MemberPlacement {
  private static final String COORDINATORS = Role.COORDINATOR.clusterName();

  private MemberPlacement() {}

  /** The coordinator on a coordinator node if there is one, and the agents on the worker. */
  public static Map<Integer, String> forExperiments(Node node) {
    return node.clusterRoles().contains(COORDINATORS)
        ? Map.of(Fault.COORDINATOR, COORDINATORS)
        : Map.of();
  }

  /** Also each agent on a roadside node that names it, names its gantry, or takes any. */
  public static Map<Integer, String> withRoadside(Node node, Corridor corridor) {
    Set<String> roles = node.rolesWithBoxes();
    Map<Integer, String> hosts = new TreeMap<>(forExperiments(node));
    for (int a = 0; a < corridor.actuators().size(); a++) {
      Actuator actuator = corridor.actuators().get(a);
      Optional<String> name =
          Stream.of(Role.serving(actuator.id()), Role.serving(corridor.boxOf(a)), Role.ANY_ACTUATOR)
              .filter(roles::contains)
              .findFirst();
      if (name.isPresent()) {
        hosts.put(a, name.get());
      }
    }
    return hosts;
  }
}
