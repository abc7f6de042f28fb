package org.weft.environment.sumo;

import static org.weft.environment.traffic.RampShape.METER_TO_MERGE_M;
import static org.weft.environment.traffic.RampShape.OFF_RAMP_M;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.weft.environment.sumo.network.XmlOutput;
import org.weft.environment.traffic.RampShape;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;

/**
 * Draws a corridor as netconvert's plain nodes, edges, connections and types. The median runs along
 * the x axis. Edges are numbered, since SUMO forbids many characters in ids, and carry the user's
 * id as their name.
 */
final class PlainNetwork {
  private static final double LANE_WIDTH_M = 3.2;

  private static final double RAMP_SLOPE = 0.15;

  private final Corridor corridor;
  private final double queueSpacingM;
  private final XmlOutput nodes = new XmlOutput("nodes");
  private final XmlOutput edges = new XmlOutput("edges");
  private final XmlOutput connections = new XmlOutput("connections");
  private final XmlOutput types = new XmlOutput("types");

  /** Ramps get the length that their storage needs when vehicles stand this far apart. */
  PlainNetwork(Corridor corridor, double queueSpacingM) {
    this.corridor = corridor;
    this.queueSpacingM = queueSpacingM;
    double x = 0;
    for (int m = 0; m < corridor.segments().size(); m++) {
      Segment segment = corridor.segment(m);
      addSegment(m, x);
      if (segment.onRamp().isPresent()) {
        addOnRamp(m, segment.onRamp().get(), x);
      }
      x += segment.lengthM();
      if (segment.offRamp().isPresent()) {
        addOffRamp(m, segment.offRamp().get().id(), x);
      }
    }
    nodes.add("node", "id", node(corridor.segments().size()), "x", x, "y", 0);
  }

  /** The files by netconvert's option for each. */
  Map<String, byte[]> files() {
    return Map.of(
        "node-files", nodes.finish(),
        "edge-files", edges.finish(),
        "connection-files", connections.finish(),
        "type-files", types.finish());
  }

  /** Where a corridor lies on the network that is drawn for it. */
  static EdgeMapping placement(Corridor corridor) {
    List<EdgeMapping.Approach> entries = new ArrayList<>();
    entries.add(new EdgeMapping.Approach(List.of(), List.of()));
    for (int entry = 1; entry < corridor.entryCount(); entry++) {
      int m = corridor.entrySegment(entry);
      List<String> meterEdges = corridor.segment(m).isMetered() ? List.of(storage(m)) : List.of();
      entries.add(new EdgeMapping.Approach(List.of(storage(m), merge(m)), meterEdges));
    }
    return new EdgeMapping(
        IntStream.range(0, corridor.segments().size()).mapToObj(m -> List.of(main(m))).toList(),
        entries,
        IntStream.range(0, corridor.exitCount())
            .mapToObj(exit -> List.of(offRamp(corridor.exitSegment(exit))))
            .toList(),
        List.of(),
        Set.of());
  }

  private void addSegment(int m, double x) {
    Segment segment = corridor.segment(m);
    // Drivers take turns where a ramp has no lane of its own. SUMO cannot do that across an exit.
    boolean takeTurns =
        segment.onRamp().isPresent()
            && m > 0
            && corridor.laneIn(m - 1, m, 0) >= 0
            && corridor.exitAt(m - 1) < 0;
    nodes.add("node", "id", node(m), "x", x, "y", 0, "type", takeTurns ? "zipper" : "priority");
    double limitMs = segment.speedLimitKmh() / 3.6;
    types.add("type", "id", main(m), "numLanes", segment.lanes(), "speed", limitMs, "priority", 2);
    addEdge(main(m), node(m), node(m + 1), segment.lengthM(), segment.id(), "type", main(m));
    for (int lane = 0; m > 0 && lane < segment.lanes(); lane++) {
      int upstream = corridor.laneIn(m - 1, m, lane);
      if (upstream >= 0) {
        connect(main(m - 1), upstream, main(m), lane);
      }
    }
  }

  private void addOnRamp(int m, OnRamp ramp, double x) {
    double storageM = RampShape.storageM(ramp, queueSpacingM);
    String start = storage(m) + ".start";
    String meter = storage(m) + ".meter";
    addRampNode(start, m, x, -METER_TO_MERGE_M - storageM, "priority");
    addRampNode(meter, m, x, -METER_TO_MERGE_M, ramp.metered() ? "traffic_light" : "priority");
    addRampEdge(storage(m), start, meter, storageM, ramp.id());
    addRampEdge(
        merge(m),
        meter,
        node(m),
        METER_TO_MERGE_M,
        ramp.id(),
        "shape",
        ends(m, x, -METER_TO_MERGE_M, 0));
    if (corridor.exitAt(m - 1) >= 0 && corridor.laneIn(m - 1, m, 0) < 0) {
      // The two ramps cross in the drawing only, so this one must not give way to the exit's
      // traffic.
      connections.add(
          "connection", "from", merge(m), "to", main(m), "fromLane", 0, "toLane", 0, "pass", true);
    } else {
      connect(merge(m), 0, main(m), 0);
    }
  }

  private void addOffRamp(int m, String name, double x) {
    String end = offRamp(m) + ".end";
    addRampNode(end, m, x, OFF_RAMP_M, "priority");
    addRampEdge(offRamp(m), node(m + 1), end, OFF_RAMP_M, name, "shape", ends(m, x, 0, OFF_RAMP_M));
    connect(main(m), 0, offRamp(m), 0);
  }

  private void addRampNode(String id, int m, double noseX, double fromNoseM, String type) {
    nodes.add("node", "id", id, "x", noseX + fromNoseM, "y", rampY(m, fromNoseM), "type", type);
  }

  private void addRampEdge(
      String id, String from, String to, double lengthM, String name, Object... more) {
    List<Object> attributes = new ArrayList<>(List.of(more));
    attributes.addAll(List.of("priority", 1, "speed", corridor.rampSpeedLimitKmh() / 3.6));
    addEdge(id, from, to, lengthM, name, attributes.toArray());
  }

  /** Without an explicit length, netconvert takes the junctions' shapes out of an edge. */
  private void addEdge(
      String id, String from, String to, double lengthM, String name, Object... more) {
    List<Object> attributes =
        new ArrayList<>(List.of("id", id, "from", from, "to", to, "length", lengthM, "name", name));
    attributes.addAll(List.of(more));
    edges.add("edge", attributes.toArray());
  }

  private void connect(String from, int fromLane, String to, int toLane) {
    connections.add("connection", "from", from, "to", to, "fromLane", fromLane, "toLane", toLane);
  }

  private String ends(int m, double noseX, double startM, double endM) {
    return (noseX + startM) + "," + rampY(m, startM) + " " + (noseX + endM) + "," + rampY(m, endM);
  }

  private double rampY(int m, double fromNoseM) {
    double outerLaneY = -LANE_WIDTH_M * (corridor.segment(m).lanes() - 1);
    return outerLaneY - RAMP_SLOPE * Math.abs(fromNoseM);
  }

  private static String node(int m) {
    return "n" + m;
  }

  private static String main(int m) {
    return "main" + (m + 1);
  }

  private static String storage(int m) {
    return "on" + (m + 1);
  }

  private static String merge(int m) {
    return "merge" + (m + 1);
  }

  private static String offRamp(int m) {
    return "off" + (m + 1);
  }
}
