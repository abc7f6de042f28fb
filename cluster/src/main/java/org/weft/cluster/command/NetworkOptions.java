package org.weft.cluster.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.NetworkSettings;
import picocli.CommandLine.Option;

/** The flags of {@link NetworkSettings}. */
public final class NetworkOptions {
  @Option(
      names = "--join",
      split = ",",
      paramLabel = "HOST:PORT",
      description = "Join the cluster of this node, as its --bind names it.")
  List<String> join = new ArrayList<>();

  @Option(
      names = "--bind",
      paramLabel = "HOST:PORT",
      description =
          "Where other nodes reach this one. The host \"auto\" is this machine's own address."
              + " Default: a free port on loopback.")
  String bind = NetworkSettings.DEFAULT.bind();

  @Option(
      names = "--tls",
      paramLabel = "DIR",
      description =
          "The folder from \"weft certs\". Default: your own certificates, which admit only you.")
  @Nullable Path tls;

  @Option(
      names = "--insecure",
      description = "Use no certificates. Anyone who reaches the port can join.")
  boolean insecure;

  /** The settings, unless no flag was given. */
  public Optional<NetworkSettings> ifGiven() {
    return Optional.of(toSettings()).filter(given -> !given.equals(NetworkSettings.DEFAULT));
  }

  /** The settings, with defaults for the flags that were not given. */
  NetworkSettings toSettings() {
    return new NetworkSettings(join, bind, Optional.ofNullable(tls), insecure);
  }
}
