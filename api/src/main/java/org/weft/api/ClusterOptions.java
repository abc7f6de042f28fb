package org.weft.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How an experiment's node meets other nodes, as {@code docs/distributed/cluster.md} describes.
 *
 * @param join {@code HOST:PORT} of nodes in the cluster to join; empty to start one
 * @param bind {@code HOST:PORT} where other nodes reach this one
 * @param tls the folder from {@code weft certs}; empty for the user's own certificates
 * @param insecure whether it goes without certificates if {@code tls} is empty
 */
public record ClusterOptions(List<String> join, String bind, Optional<Path> tls, boolean insecure) {
  /** Copies the list. */
  public ClusterOptions {
    join = List.copyOf(join);
  }
}
