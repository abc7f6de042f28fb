package org.weft.cluster;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/**
 * Tells a dead process from a broken network. A machine refuses a connection to a port on which
 * nothing listens, whereas a partition, a pause or a dead machine gives no such answer.
 */
public final class PortProbe {
  private static final int TIMEOUT_MS = 1000;

  private PortProbe() {}

  /** Those endpoints whose process has ended. All are tried at once, so they share one timeout. */
  public static Set<Endpoint> closed(Collection<Endpoint> endpoints) {
    Set<Endpoint> closed = ConcurrentHashMap.newKeySet();
    Executor ownThread = task -> new Thread(task, "weft-port-probe").start();
    List<CompletableFuture<Boolean>> probes =
        endpoints.stream()
            .map(
                at -> CompletableFuture.supplyAsync(() -> refuses(at) && closed.add(at), ownThread))
            .toList();
    probes.forEach(CompletableFuture::join);
    return closed;
  }

  private static boolean refuses(Endpoint endpoint) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(endpoint.host(), endpoint.port()), TIMEOUT_MS);
      return false;
    } catch (IOException failed) {
      return failed instanceof ConnectException;
    }
  }
}
