package org.weft.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.weft.model.input.BadInputException;

/**
 * How to start a node.
 *
 * @param roles what it offers
 * @param workers how many episodes it runs at once
 * @param actuators the actuators and gantries whose agents a roadside node runs; empty for any
 * @param bind where it listens
 * @param seeds nodes of the cluster to join; empty to start one
 * @param transport Pekko settings that secure its connections
 */
public record NodeSettings(
    Set<Role> roles,
    int workers,
    List<String> actuators,
    Endpoint bind,
    List<Endpoint> seeds,
    Config transport) {
  static final String SYSTEM_NAME = "weft";

  private static final int MAX_WORKERS = 1024;

  /** Refuses a number of workers that one machine cannot have. */
  public static void checkWorkers(int workers, int least) {
    if (workers < least || workers > MAX_WORKERS) {
      throw new BadInputException(
          "--workers", "give a number from " + least + " to " + MAX_WORKERS + ".");
    }
  }

  /** Its roles as the cluster knows them, with one for each actuator that it serves. */
  Set<String> roleNames() {
    Set<String> names = new TreeSet<>();
    roles.forEach(role -> names.add(role.clusterName()));
    if (roles.contains(Role.ROADSIDE) && actuators.isEmpty()) {
      names.add(Role.ANY_ACTUATOR);
    } else if (roles.contains(Role.ROADSIDE)) {
      actuators.forEach(id -> names.add(Role.serving(id)));
    }
    return names;
  }

  /**
   * Whether it is a roadside box, which is no member. A node with any other role is part of the
   * centre.
   */
  boolean isBox() {
    return roles.equals(Set.of(Role.ROADSIDE));
  }

  /** Pekko's settings for a node that talks to a cluster without being a member. */
  Config outsideConfig() {
    return toConfig(Set.of())
        .withValue("pekko.actor.provider", ConfigValueFactory.fromAnyRef("remote"));
  }

  NodeSettings boundTo(Endpoint endpoint) {
    return new NodeSettings(roles, workers, actuators, endpoint, seeds, transport);
  }

  Config toConfig(Set<String> moreRoles) {
    Set<String> clusterRoles = roleNames();
    clusterRoles.addAll(moreRoles);
    clusterRoles.addAll(PlugInCheck.ownRoles());
    clusterRoles.addAll(VersionCheck.ownRoles());
    Config own =
        ConfigFactory.parseMap(
            Map.of(
                "pekko.remote.artery.canonical",
                Map.of("hostname", bind.host(), "port", bind.port()),
                "pekko.cluster.roles",
                clusterRoles));
    Config version =
        ConfigFactory.parseMap(Map.of(VersionCheck.KEY, String.join(" ", VersionCheck.ownRoles())));
    return load(own.withFallback(transport).withFallback(version));
  }

  /** Pekko's settings for a node that belongs to no cluster. */
  static Config localConfig() {
    return load(ConfigFactory.parseMap(Map.of("pekko.actor.provider", "local")));
  }

  private static Config load(Config own) {
    // Leaving takes seconds, and Node asks for it only if other members remain.
    Config fixed =
        own.withValue(
            "pekko.coordinated-shutdown.run-by-actor-system-terminate",
            ConfigValueFactory.fromAnyRef(false));
    Config shipped = ConfigFactory.parseResources(NodeSettings.class, "node.conf");
    return ConfigFactory.load(
        fixed.withFallback(ConfigFactory.defaultApplication()).withFallback(shipped));
  }
}
