package org.weft.cluster;

import java.util.Collection;
import java.util.List;
import org.weft.model.input.Settings;

/** What a node offers to the cluster. */
public enum Role {
  /** Holds the learners of training runs. */
  LEARNER,
  /** Runs episodes. */
  WORKER,
  /** Runs the coordinators of other nodes' episodes. */
  COORDINATOR,
  /** Runs agents, for {@code weft run}. */
  ROADSIDE;

  /** The cluster role of a roadside node that takes any agent. */
  public static final String ANY_ACTUATOR = serving("*");

  /** The cluster role of a roadside node that runs the agents of an actuator or a gantry. */
  public static String serving(String id) {
    return "roadside:" + id;
  }

  /** Those of a node's cluster roles that say whose agents it runs. */
  public static List<String> servedAmong(Collection<String> roles) {
    return roles.stream().filter(role -> role.startsWith(serving(""))).sorted().toList();
  }

  /** Its name among a member's cluster roles. */
  public String clusterName() {
    return Settings.nameOf(this);
  }
}
