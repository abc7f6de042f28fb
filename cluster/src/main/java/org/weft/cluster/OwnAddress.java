package org.weft.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.weft.model.input.BadInputException;

/** What the host {@code auto} stands for: the address at which other machines reach this one. */
final class OwnAddress {
  private OwnAddress() {}

  /** Finds it, with the help of the nodes to be joined if this machine is on several networks. */
  static String find(String place, List<Endpoint> seeds) {
    // Debian gives a machine's name the loopback address 127.0.1.1.
    InetAddress chosen =
        ofMachineName()
            .filter(address -> !address.isLoopbackAddress())
            .orElseGet(() -> choose(place, ofInterfaces(), seeds));
    String text = chosen.getHostAddress().replaceFirst("%.*", "");
    return chosen instanceof Inet4Address ? text : "[" + text + "]";
  }

  /** The one address among those of the interfaces that can be meant. IPv4 goes first. */
  static InetAddress choose(String place, List<InetAddress> addresses, List<Endpoint> seeds) {
    List<InetAddress> usable =
        addresses.stream().filter(a -> !a.isLoopbackAddress() && !a.isLinkLocalAddress()).toList();
    List<InetAddress> ipv4 = usable.stream().filter(Inet4Address.class::isInstance).toList();
    List<InetAddress> candidates = ipv4.isEmpty() ? usable : ipv4;
    if (candidates.isEmpty()) {
      // The network may still be coming up, so a supervisor should try again.
      throw new WorkStoppedException(
          place + ": this machine is on no network. Connect it, or give 127.0.0.1.");
    }
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    List<String> listed = candidates.stream().map(InetAddress::getHostAddress).toList();
    return seeds.stream()
        .flatMap(seed -> towards(seed).stream())
        .filter(usable::contains)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    place,
                    "this machine has several addresses. Give one of "
                        + String.join(", ", listed)
                        + "."));
  }

  private static Optional<InetAddress> ofMachineName() {
    try {
      return Optional.of(InetAddress.getLocalHost());
    } catch (UnknownHostException unnamed) {
      return Optional.empty();
    }
  }

  private static List<InetAddress> ofInterfaces() {
    List<InetAddress> addresses = new ArrayList<>();
    try {
      for (NetworkInterface each : Collections.list(NetworkInterface.getNetworkInterfaces())) {
        if (each.isUp() && !each.isLoopback()) {
          each.inetAddresses().forEach(addresses::add);
        }
      }
    } catch (SocketException unlisted) {
      throw new UncheckedIOException(unlisted);
    }
    return addresses;
  }

  /** Connecting a datagram socket sends nothing. It only makes the system choose a route. */
  private static Optional<InetAddress> towards(Endpoint seed) {
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(new InetSocketAddress(seed.host(), seed.port()));
      return Optional.of(socket.getLocalAddress());
    } catch (IOException noRoute) {
      return Optional.empty();
    }
  }
}
