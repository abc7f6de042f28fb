package org.weft.cluster.command;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.Node;
import org.weft.cluster.NodeService;
import org.weft.cluster.NodeSettings;
import org.weft.cluster.NodeStatus;
import org.weft.cluster.Role;
import org.weft.cluster.WorkStoppedException;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.output.WholeFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft node}. */
@Command(
    name = "node",
    description = "Start a cluster node, and run until it is stopped.",
    footer = {
      "%nExample:",
      "  weft node --roles learner,worker --bind 127.0.0.1:7355",
      "  weft node --roles worker --join 127.0.0.1:7355",
      "  weft node --roles roadside --actuator ws1-on --join 127.0.0.1:7355"
    })
public final class NodeCommand implements Runnable {
  private static final int SECONDS_BEFORE_NOTICE = 30;

  @Option(
      names = "--roles",
      required = true,
      split = ",",
      paramLabel = "ROLE",
      description = "Some of learner, worker, coordinator and roadside.")
  Set<Role> roles = new HashSet<>();

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Episodes that a worker node runs at once. Default: one per core.")
  int workers = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--actuator",
      paramLabel = "ID",
      description = "A meter, sign or gantry whose agents a roadside node runs. Default: any.")
  List<String> actuators = new ArrayList<>();

  @Option(
      names = "--status-file",
      paramLabel = "FILE",
      description = "Write joining, up or isolated to this file every second, for health checks.")
  @Nullable Path statusFile;

  @Option(names = "--until-stdin-closes", hidden = true)
  boolean untilStdinCloses;

  @Mixin NetworkOptions network = new NetworkOptions();

  private final Set<Role> offered;
  private List<String> shownMembers = List.of();
  private long seconds;

  /** The command of a program that has the code for every role. */
  public NodeCommand() {
    this(Set.of(Role.values()));
  }

  NodeCommand(Set<Role> offered) {
    this.offered = offered;
  }

  @Override
  public void run() {
    for (Role role : roles) {
      if (!offered.contains(role)) {
        throw new BadInputException(
            "--roles " + role.clusterName(),
            "needs the full package. This one runs only --roles roadside.");
      }
    }
    NodeSettings.checkWorkers(workers, 1);
    int slots = roles.contains(Role.WORKER) ? workers : 0;
    NodeService service =
        new NodeService(network.toSettings().nodeSettings(roles, slots, actuators));
    ShutdownHook.stops(service::stop);
    if (untilStdinCloses) {
      haltWithParent();
    }
    try {
      service.run(this::report, this::onRestart);
    } catch (WorkStoppedException removed) {
      writeStatus(NodeStatus.JOINING);
      throw removed;
    }
  }

  /** A node keeps trying to join, so that a cluster's nodes may start in any order. */
  private void report(Node node) {
    if (seconds++ == 0) {
      System.out.println("Listening at " + node.endpoint());
    }
    NodeStatus status = node.status();
    writeStatus(status);
    List<String> members = node.members();
    if (status != NodeStatus.JOINING && !members.equals(shownMembers)) {
      shownMembers = members;
      System.out.println("Members: " + String.join(", ", members));
    }
    if (seconds == SECONDS_BEFORE_NOTICE && shownMembers.isEmpty()) {
      System.err.println("Still trying: " + node.whyNotJoined());
    }
  }

  private void onRestart(String reason) {
    writeStatus(NodeStatus.JOINING);
    System.out.println(reason);
    shownMembers = List.of();
    seconds = 0;
  }

  private void writeStatus(NodeStatus status) {
    try {
      if (statusFile != null) {
        WholeFile.replace(
            statusFile, (Settings.nameOf(status) + "\n").getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException refused) {
      throw new BadInputException(
          "--status-file " + statusFile, "cannot be written. Choose another.");
    }
  }

  private static void haltWithParent() {
    Thread watch =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException closed) {
                throw new UncheckedIOException(closed);
              } finally {
                Runtime.getRuntime().halt(0);
              }
            });
    watch.setDaemon(true);
    watch.start();
  }
}
