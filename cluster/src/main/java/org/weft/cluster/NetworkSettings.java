package org.weft.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.weft.model.input.BadInputException;

/**
 * Where a node listens, whom it joins, and how its connections are secured, as the user wrote them.
 *
 * @param join the {@code HOST:PORT} of nodes in the cluster; empty to start one
 * @param bind the {@code HOST:PORT} at which other nodes reach this one
 * @param tls the folder from {@code weft certs}; empty for the user's own certificates
 * @param insecure whether it goes without certificates if {@code tls} is empty
 */
public record NetworkSettings(
    List<String> join, String bind, Optional<Path> tls, boolean insecure) {
  /** What a node has if no flag is given: a free port on loopback, and the user's certificates. */
  public static final NetworkSettings DEFAULT =
      new NetworkSettings(List.of(), Endpoint.LOOPBACK.toString(), Optional.empty(), false);

  /** Copies the list. */
  public NetworkSettings {
    join = List.copyOf(join);
  }

  /**
   * The settings of a node on this network.
   *
   * @throws BadInputException if an address is malformed or unreachable, or the certificates are
   *     unusable
   */
  public NodeSettings nodeSettings(Set<Role> roles, int workers, List<String> actuators) {
    List<Endpoint> seeds = seeds();
    Endpoint own = Endpoint.parse("--bind", bind, seeds);
    if (own.isWildcard()) {
      throw new BadInputException(
          "--bind " + bind,
          "is no address that other nodes can reach. Give this machine's, or auto.");
    }
    if (own.namesLoopback()) {
      throw new BadInputException(
          "--bind " + bind,
          "is a name for loopback on this machine, so other machines could not reach the node."
              + " Give the address, or auto.");
    }
    for (Endpoint seed : seeds) {
      if (seed.port() == 0) {
        throw new BadInputException("--join " + seed, "give the port on which that node listens.");
      }
      if (own.isLoopback() && !seed.isLoopback()) {
        throw new BadInputException(
            "--join " + seed,
            "cannot reach this node on loopback. Add --bind with this machine's address.");
      }
    }
    Config transport = certificates().map(Certificates::transport).orElseGet(ConfigFactory::empty);
    return new NodeSettings(roles, workers, actuators, own, seeds, transport);
  }

  /** The flags with which a process on this machine joins a node that has these settings. */
  public List<String> flagsToJoin(Node node) {
    return List.of(
        "--join=" + node.endpoint(),
        "--bind=" + new Endpoint(node.endpoint().host(), 0),
        certificates().map(folder -> "--tls=" + folder).orElse("--insecure"));
  }

  /**
   * Refuses an address that this machine lacks. {@code weft node} does not call it: at boot the
   * address may be still to come, and a supervisor does not start a node again after bad input.
   */
  public void requireOwnAddress() {
    if (!Endpoint.parse("--bind", bind, seeds()).isOnThisMachine()) {
      throw new BadInputException("--bind " + bind, Node.FOREIGN_ADDRESS);
    }
  }

  /**
   * The same, but listening at this machine's address if the default would be out of the seeds'
   * reach.
   */
  NetworkSettings reachableFromSeeds() {
    boolean needsAddress =
        bind.equals(DEFAULT.bind()) && !seeds().stream().allMatch(Endpoint::isLoopback);
    return needsAddress ? new NetworkSettings(join, "auto:0", tls, insecure) : this;
  }

  private List<Endpoint> seeds() {
    return join.stream().map(seed -> Endpoint.parse("--join", seed)).toList();
  }

  private Optional<Path> certificates() {
    return tls.isPresent() || insecure
        ? tls
        : Optional.of(UserCertificates.in(UserCertificates.configHome(System.getenv())));
  }
}
