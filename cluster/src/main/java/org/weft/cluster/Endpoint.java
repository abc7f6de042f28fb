package org.weft.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.pekko.actor.Address;
import org.apache.pekko.cluster.Member;
import org.weft.model.input.BadInputException;

/**
 * Where a node listens.
 *
 * @param host a name or an address; an IPv6 address stands in brackets
 * @param port 0 for any free one
 */
public record Endpoint(String host, int port) {
  /** Any free port that only this machine can reach. */
  public static final Endpoint LOOPBACK = new Endpoint("127.0.0.1", 0);

  private static final Pattern FORM =
      Pattern.compile("([A-Za-z0-9.-]+|\\[[0-9A-Fa-f:.]+\\]):(\\d{1,5})");

  /** Reads the {@code HOST:PORT} that a flag was given. */
  public static Endpoint parse(String flag, String text) {
    return parse(flag, text, List.of());
  }

  /** The same, where {@code auto} must be an address from which the seeds can be reached. */
  static Endpoint parse(String flag, String text, List<Endpoint> seeds) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new BadInputException(flag + " " + text, "write HOST:PORT, such as 127.0.0.1:7355.");
    }
    String host =
        switch (parts.group(1)) {
          // Pekko compares addresses as text, so loopback has one spelling.
          case "localhost" -> LOOPBACK.host();
          case "auto" -> OwnAddress.find(flag + " " + text, seeds);
          default -> parts.group(1);
        };
    return new Endpoint(host, Integer.parseInt(parts.group(2)));
  }

  static Endpoint of(Member member) {
    return of(member.address());
  }

  /** Some endpoints, as the user would list them. */
  static String list(List<Endpoint> endpoints) {
    return endpoints.stream().map(Endpoint::toString).collect(Collectors.joining(", "));
  }

  /** Where the node with a remote address listens. */
  public static Endpoint of(Address address) {
    return new Endpoint(address.getHost().orElseThrow(), address.getPort().orElseThrow());
  }

  Address address() {
    return new Address("pekko", NodeSettings.SYSTEM_NAME, host, port);
  }

  /** Whether only this machine can reach it. A name is never taken to be. */
  boolean isLoopback() {
    return host.matches("127(\\.\\d{1,3}){3}|\\[::1\\]");
  }

  /** Whether it stands for all of a machine's addresses. */
  boolean isWildcard() {
    return host.equals("0.0.0.0") || host.equals("[::]");
  }

  /** Whether its host is a name that this machine resolves to loopback. */
  boolean namesLoopback() {
    InetAddress address = new InetSocketAddress(host, port).getAddress();
    return !isLoopback() && address != null && address.isLoopbackAddress();
  }

  /** Whether this machine has its address, whatever the port. */
  boolean isOnThisMachine() {
    try (Socket socket = new Socket()) {
      socket.bind(new InetSocketAddress(host, 0));
      return true;
    } catch (IOException foreign) {
      return false;
    }
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
