package org.weft.environment.actor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.weft.cluster.Jvm;
import org.weft.cluster.Node;
import org.weft.cluster.Role;
import org.weft.cluster.WorkStoppedException;
import org.weft.model.road.Corridor;

/** A small JVM for each gantry and meter, on this machine. They end with this process. */
public final class RoadsideNodes implements AutoCloseable {
  private static final Duration JOIN_TIMEOUT = Duration.ofMinutes(3);
  private static final Duration LEAVE_TIMEOUT = Duration.ofSeconds(15);
  private static final List<String> SMALL_JVM =
      List.of("-Xmx128m", "-XX:+UseSerialGC", "--add-modules=jdk.incubator.vector");

  private final List<Process> processes = new ArrayList<>();

  private RoadsideNodes() {}

  /**
   * Starts the nodes, and waits until all have joined.
   *
   * @param nodeCommand the main class and the arguments that start a node which can reach this one
   */
  public static RoadsideNodes start(Node node, Corridor corridor, List<String> nodeCommand) {
    List<String> sites =
        IntStream.range(0, corridor.actuators().size())
            .mapToObj(corridor::boxOf)
            .distinct()
            .toList();
    RoadsideNodes nodes = new RoadsideNodes();
    try {
      sites.forEach(site -> nodes.launch(site, nodeCommand));
      BooleanSupplier joined =
          () -> node.clusterRoles().containsAll(sites.stream().map(Role::serving).toList());
      BooleanSupplier died = () -> !nodes.processes.stream().allMatch(Process::isAlive);
      node.await(() -> joined.getAsBoolean() || died.getAsBoolean(), JOIN_TIMEOUT);
      if (!joined.getAsBoolean()) {
        throw new WorkStoppedException("a roadside node did not start. WEFT_LOG=INFO shows why.");
      }
      return nodes;
    } catch (RuntimeException failed) {
      nodes.close();
      throw failed;
    }
  }

  private void launch(String site, List<String> nodeCommand) {
    List<String> command = new ArrayList<>(Jvm.command(SMALL_JVM, nodeCommand));
    command.addAll(List.of("--roles=roadside", "--actuator=" + site, "--until-stdin-closes"));
    ProcessBuilder.Redirect shown =
        System.getenv("WEFT_LOG") == null
            ? ProcessBuilder.Redirect.DISCARD
            : ProcessBuilder.Redirect.INHERIT;
    try {
      processes.add(new ProcessBuilder(command).redirectOutput(shown).redirectError(shown).start());
    } catch (IOException refused) {
      throw new UncheckedIOException(refused);
    }
  }

  /**
   * Lets them take their leave, so that they are not listed as unreachable. They share one
   * deadline.
   */
  @Override
  public void close() {
    processes.forEach(Process::destroy);
    CompletableFuture.allOf(
            processes.stream().map(Process::onExit).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, LEAVE_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
        .join();
    processes.forEach(Process::destroyForcibly);
  }
}
