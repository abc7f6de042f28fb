package org.weft.cluster;

import com.typesafe.config.Config;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/**
 * Finds out that the nodes to be joined are secured otherwise than this one. Pekko only drops such
 * connections and tries again, which looks the same as a node that has not started yet.
 */
final class CertificateProbe {
  private static final int CONNECT_TIMEOUT_MS = 1000;
  private static final int HANDSHAKE_TIMEOUT_MS = 5000;

  /** A node that is just stopping also hangs up, but does not do so again. */
  static final int REFUSALS_IN_A_ROW = 3;

  private final List<Endpoint> seeds;
  private final boolean secured;
  private final SSLSocketFactory sockets;
  private boolean accepted;
  private int refusals;
  private volatile Optional<String> refusal = Optional.empty();

  private enum Answer {
    NONE,
    SAME_CERTIFICATES,
    OTHER_CERTIFICATES,
    NO_TLS
  }

  /** Probes with the certificates in a node's settings. */
  CertificateProbe(List<Endpoint> seeds, Config settings) {
    this.seeds = seeds;
    secured = Certificates.areUsedBy(settings);
    sockets = Certificates.clientOf(settings);
  }

  /** Why this node can never join, once that is known. */
  Optional<String> refusal() {
    return refusal;
  }

  /** Call it once a second, until this node has joined. */
  void check() {
    if (accepted) {
      return;
    }
    Optional<String> reason = Optional.empty();
    for (Endpoint seed : seeds) {
      Answer answer = ask(seed);
      if (answer == (secured ? Answer.SAME_CERTIFICATES : Answer.NO_TLS)) {
        accepted = true;
        return;
      }
      if (answer != Answer.NONE) {
        reason = Optional.of("the node at " + seed + " " + explain(answer));
      }
    }
    refusals = reason.isPresent() ? refusals + 1 : 0;
    if (refusals >= REFUSALS_IN_A_ROW) {
      refusal = reason;
    }
  }

  private String explain(Answer answer) {
    if (answer == Answer.NO_TLS) {
      return "does not use certificates. It runs with --insecure, is an older Weft, or is not Weft."
          + " Start it again with this Weft, and without --insecure.";
    }
    return secured
        ? "has other certificates, so it does not admit this one. Without --tls, a node admits only"
            + " the user who started it. To share a cluster among users or machines, give every"
            + " node --tls with one folder from \"weft certs\"."
        : "admits only nodes with its certificates. Drop --insecure, and give the same --tls.";
  }

  private Answer ask(Endpoint seed) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(seed.host(), seed.port()), CONNECT_TIMEOUT_MS);
      socket.setSoTimeout(HANDSHAKE_TIMEOUT_MS);
      return handshake((SSLSocket) sockets.createSocket(socket, seed.host(), seed.port(), true));
    } catch (IOException unreachable) {
      return Answer.NONE;
    }
  }

  private static Answer handshake(SSLSocket socket) {
    try {
      socket.startHandshake();
      return Answer.SAME_CERTIFICATES;
    } catch (SocketTimeoutException slow) {
      return Answer.NONE;
    } catch (IOException failed) {
      return failed.getCause() instanceof CertificateException
          ? Answer.OTHER_CERTIFICATES
          : Answer.NO_TLS;
    }
  }
}
