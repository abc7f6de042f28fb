package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;

/** Hosts of the test's own, from 10.77.0.1 upward, each on a switch port that can be disabled. */
final class Namespaces implements AutoCloseable {
  private static final String PREFIX = "weft-test-" + ProcessHandle.current().pid() + "-";
  private static final String SWITCH = PREFIX + 0;

  private final int hosts;

  Namespaces(int hosts) {
    this.hosts = hosts;
    require("netns add " + SWITCH);
    require("-n " + SWITCH + " link add switch up type bridge");
    for (int host = 1; host <= hosts; host++) {
      String name = PREFIX + host;
      require("netns add " + name);
      require(
          "link add cable netns %s type veth peer name port%d netns %s"
              .formatted(name, host, SWITCH));
      require("-n %s link set port%d master switch up".formatted(SWITCH, host));
      require("-n %s address add %s/24 dev cable".formatted(name, address(host)));
      require("-n " + name + " link set cable up");
      require("-n " + name + " link set lo up");
    }
  }

  static boolean canBeMade() {
    return ip("netns add " + SWITCH) && ip("netns delete " + SWITCH);
  }

  static String address(int host) {
    return "10.77.0." + host;
  }

  /** What to put before a command to run it on a host. */
  List<String> wrapper(int host) {
    return List.of("ip", "netns", "exec", PREFIX + host);
  }

  WeftProcess run(int host, String line, Object... values) throws IOException {
    return new WeftProcess(wrapper(host), List.of(), Commands.arguments(line, values));
  }

  void disconnect(int host) {
    require("-n %s link set port%d down".formatted(SWITCH, host));
  }

  void connect(int host) {
    require("-n %s link set port%d up".formatted(SWITCH, host));
  }

  /** Lets some hosts reach all the others, but not each other. */
  void isolateFromEachOther(int... isolated) {
    for (int host : isolated) {
      require("-n %s link set port%d type bridge_slave isolated on".formatted(SWITCH, host));
    }
  }

  @Override
  public void close() {
    for (int host = 0; host <= hosts; host++) {
      require("netns delete " + PREFIX + host);
    }
  }

  private static void require(String arguments) {
    assertThat(ip(arguments)).as("ip %s", arguments).isTrue();
  }

  private static boolean ip(String arguments) {
    try {
      return new ProcessBuilder(Commands.arguments("ip " + arguments))
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException missing) {
      return false;
    }
  }
}
