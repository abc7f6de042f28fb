package org.weft.environment.sumo.driver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A running {@code sumo} program and the connection to it. SUMO listens on every interface until
 * its one client has connected, and has no option against that. Weft connects over loopback only.
 */
record TraciServer(Process process, TraciConnection connection) {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final long RETRY_MS = 5;

  /** Starts SUMO, which prints to this process's output. */
  static TraciServer start(String program, List<String> arguments) {
    try {
      int port = reservePort();
      List<String> command = new ArrayList<>(List.of(program, "--remote-port=" + port));
      command.addAll(arguments);
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.INHERIT)
              .start();
      TraciConnection connection = new TraciConnection(connect(process, port));
      connection.awaitLoading();
      return new TraciServer(process, connection);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interrupted);
    }
  }

  /** Ends the simulation, and waits until SUMO has let go of its files. */
  void stop() {
    connection.close();
    process.onExit().join();
  }

  /**
   * A free port that SUMO can take, but that the system gives to no other process meanwhile. The
   * side that closes a connection first keeps its port in TIME_WAIT, which has just that effect. A
   * socket that stayed bound would get the connections meant for SUMO on macOS.
   */
  private static int reservePort() throws IOException {
    try (ServerSocket listener = new ServerSocket()) {
      listener.setReuseAddress(true);
      listener.bind(new InetSocketAddress(LOOPBACK, 0));
      try (Socket client = new Socket(LOOPBACK, listener.getLocalPort())) {
        listener.accept().close();
        return client.getPort();
      }
    }
  }

  private static Socket connect(Process process, int port)
      throws IOException, InterruptedException {
    while (true) {
      try {
        return new Socket(LOOPBACK, port);
      } catch (ConnectException notListening) {
        if (process.waitFor(RETRY_MS, TimeUnit.MILLISECONDS)) {
          throw new IOException("sumo ended with exit status " + process.exitValue() + ".");
        }
      }
    }
  }
}
