package org.weft.roads.importer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.environment.sumo.network.XmlOutput;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** Draws a straight motorway and its ramps, and has netconvert build it. */
final class TestMotorway {
  private final XmlOutput nodes = new XmlOutput("nodes");
  private final XmlOutput edges = new XmlOutput("edges");
  private final XmlOutput connections = new XmlOutput("connections");
  private final double speedMs;
  private final boolean leftHand;
  private double x;
  private int node;
  private String junctionType = "priority";

  TestMotorway(double speedMs, boolean leftHand) {
    this.speedMs = speedMs;
    this.leftHand = leftHand;
  }

  TestMotorway() {
    this(27.78, false);
  }

  /** Edges A, B, W and D, where W is a weave between the ramps R1, R2 and X. */
  TestMotorway weave() {
    return edge("A", 500, 3).edge("B", 300, 3).restOfWeave();
  }

  /** The weave and what follows it, after an edge B of three lanes. */
  TestMotorway restOfWeave(Object... attributesOfW) {
    return onRamp("R1", "R2")
        .edge("W", 350, 4, attributesOfW)
        .offRamp("X")
        .edge("D", 400, 3)
        .connect("R2", 0, "W", 0, 1)
        .connect("B", 0, "W", 1, 3)
        .connect("W", 0, "X", 0, 1)
        .connect("W", 1, "D", 0, 3);
  }

  /** Before the first edge lies an edge U, on which vehicles can enter ahead of any gantry. */
  TestMotorway edge(String id, double lengthM, int lanes, Object... more) {
    if (node == 0) {
      nodes.add("node", "id", "u", "x", -200, "y", 0);
      addEdge("U", "u", "n0", "numLanes", lanes, "speed", speedMs, "priority", 10);
    }
    nodes.add("node", "id", "n" + node, "x", x, "y", 0, "type", junctionType);
    junctionType = "priority";
    List<Object> attributes = new ArrayList<>(List.of("numLanes", lanes, "speed", speedMs));
    attributes.addAll(List.of("priority", 10));
    attributes.addAll(List.of(more));
    addEdge(id, "n" + node, "n" + ++node, attributes.toArray());
    x += lengthM;
    return this;
  }

  /** A ramp of 150 m edges, upstream first, that joins where the road ends so far. */
  TestMotorway onRamp(String... ids) {
    for (int i = 0; i < ids.length; i++) {
      addRampNode(ids[i], -150.0 * (ids.length - i));
      addEdge(ids[i], ids[i], i + 1 < ids.length ? ids[i + 1] : "n" + node, "speed", 20);
    }
    return this;
  }

  /** Two more edges of a ramp, which join it where its edge {@code joined} starts. */
  TestMotorway branch(String joined, String first, String second) {
    nodes.add("node", "id", first, "x", x - 450, "y", -200);
    nodes.add("node", "id", second, "x", x - 300, "y", -120);
    addEdge(first, first, second, "speed", 20);
    addEdge(second, second, joined, "speed", 20);
    return this;
  }

  TestMotorway offRamp(String id) {
    addRampNode(id, 200);
    addEdge(id, "n" + node, id, "speed", 20);
    return this;
  }

  /** An off-ramp that ends at a traffic light with its own id, before a street. */
  TestMotorway offRampToSignal(String id, String street) {
    nodes.add("node", "id", id, "x", x + 200, "y", -45, "type", "traffic_light");
    addRampNode(street, 250);
    addEdge(id, "n" + node, id, "speed", 20);
    addEdge(street, id, street, "speed", 20);
    return this;
  }

  /** Drivers take turns at the next junction. */
  TestMotorway zipper() {
    junctionType = "zipper";
    return this;
  }

  /** Connects some neighbouring lanes. */
  TestMotorway connect(String from, int fromLane, String to, int toLane, int lanes) {
    for (int i = 0; i < lanes; i++) {
      connections.add(
          "connection", "from", from, "to", to, "fromLane", fromLane + i, "toLane", toLane + i);
    }
    return this;
  }

  /** Returns the network's file. */
  Path build(Path folder) throws IOException {
    nodes.add("node", "id", "n" + node, "x", x, "y", 0);
    Files.write(folder.resolve("road.nod.xml"), nodes.finish());
    Files.write(folder.resolve("road.edg.xml"), edges.finish());
    Files.write(folder.resolve("road.con.xml"), connections.finish());
    SumoInstallation.find()
        .run(
            "netconvert",
            folder,
            List.of(
                "--node-files=road.nod.xml",
                "--edge-files=road.edg.xml",
                "--connection-files=road.con.xml",
                "--output-file=road.net.xml",
                "--lefthand=" + leftHand,
                "--xml-validation=never"));
    return folder.resolve("road.net.xml");
  }

  /** Writes a configuration with the given elements in its routes, additional file and options. */
  static Path configure(Path folder, Path net, String routes, String additional, String options)
      throws IOException {
    Files.writeString(folder.resolve("road.rou.xml"), "<routes>\n" + routes + "\n</routes>");
    Files.writeString(
        folder.resolve("road.add.xml"), "<additional>\n" + additional + "\n</additional>");
    return Files.writeString(
        folder.resolve("road.sumocfg"),
        "<configuration><n v='%s'/><r v='road.rou.xml'/><a v='road.add.xml'/>%s</configuration>"
            .formatted(net, options));
  }

  /** Imports the edges from A to D, without the trial run. */
  static ScenarioProposal propose(Path sumocfg, ImportOptions options) throws IOException {
    return ScenarioProposal.of(
        new SumoConfiguration(sumocfg), "A", "D", options, sumocfg.resolveSibling(""));
  }

  static Scenario load(ScenarioProposal proposal, Path folder) throws IOException {
    return Scenarios.load(proposal.writeTo(folder).toString());
  }

  private void addRampNode(String id, double fromNoseM) {
    double y = (leftHand ? 1 : -1) * (15 + 0.15 * Math.abs(fromNoseM));
    nodes.add("node", "id", id, "x", x + fromNoseM, "y", y);
  }

  private void addEdge(String id, String from, String to, Object... more) {
    List<Object> attributes = new ArrayList<>(List.of("id", id, "from", from, "to", to));
    attributes.addAll(List.of(more));
    edges.add("edge", attributes.toArray());
  }
}
