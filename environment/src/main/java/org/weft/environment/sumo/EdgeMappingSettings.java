package org.weft.environment.sumo;

import com.typesafe.config.ConfigList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.model.input.Settings;
import org.weft.model.input.Spelling;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/** Reads the edges that a scenario gives its corridor, and checks them against the network. */
final class EdgeMappingSettings {
  private final SumoNetwork network;
  private final Set<String> sideLanes;
  private final List<List<String>> segments = new ArrayList<>();
  private final List<EdgeMapping.Approach> entries = new ArrayList<>();
  private final List<List<String>> exits = new ArrayList<>();
  private final Set<String> mainline = new HashSet<>();
  private String previous = "";

  private EdgeMappingSettings(SumoNetwork network, Set<String> sideLanes) {
    this.network = network;
    this.sideLanes = sideLanes;
  }

  static EdgeMapping read(Scenario scenario, SumoNetwork network) {
    Settings own = scenario.settings().block("network");
    Set<String> sideLanes = Set.copyOf(own.has("side-lanes") ? own.texts("side-lanes") : List.of());
    EdgeMappingSettings reader = new EdgeMappingSettings(network, sideLanes);
    List<String> approach = own.has("approach") ? reader.edges(own, "approach") : List.of();
    reader.entries.add(new EdgeMapping.Approach(approach, List.of()));
    List<Settings> blocks = scenario.settings().blocks("corridor.segments");
    for (int m = 0; m < blocks.size(); m++) {
      reader.readSegment(blocks.get(m), scenario.corridor().segment(m));
    }
    List<String> origins = own.has("origins") ? reader.edges(own, "origins") : List.of();
    return new EdgeMapping(reader.segments, reader.entries, reader.exits, origins, sideLanes);
  }

  private void readSegment(Settings block, Segment segment) {
    List<String> edges = edges(block, "edges");
    int widest = 0;
    for (String edge : edges) {
      if (!mainline.add(edge) || !(previous.isEmpty() || network.after(previous).contains(edge))) {
        throw block.error(
            "edges",
            "has \"%s\", which does not follow \"%s\". List the mainline's edges once, in order."
                .formatted(edge, previous));
      }
      previous = edge;
      widest = Math.max(widest, network.edge(edge).lanesWithout(sideLanes).size());
    }
    if (segment.lanes() > widest) {
      throw block.error("lanes", "must be at most " + widest + ", which its edges have.");
    }
    segments.add(edges);
    if (segment.onRamp().isPresent()) {
      readOnRamp(block.block("on-ramp"), segment.isMetered(), edges.get(0));
    }
    if (segment.offRamp().isPresent()) {
      Settings ramp = block.block("off-ramp");
      exits.add(edges(ramp, "edges"));
      if (!network.after(previous).containsAll(edges(ramp, "edges"))) {
        throw ramp.error("edges", "must list edges that leave \"" + previous + "\".");
      }
    }
  }

  private void readOnRamp(Settings ramp, boolean metered, String joined) {
    List<String> edges = edges(ramp, "edges");
    if (network.before(joined).stream().noneMatch(edges::contains)) {
      throw ramp.error("edges", "must include an edge that leads to \"" + joined + "\".");
    }
    List<String> meter = metered ? meterEdges(ramp) : List.of();
    if (metered
        && (meter.isEmpty()
            || !edges.containsAll(meter)
            || !meter.stream().allMatch(network::canHoldMeter))) {
      throw ramp.error(
          "meter-edge",
          "must be one of the ramp's edges, and not end at a light that stops other roads too.");
    }
    entries.add(new EdgeMapping.Approach(edges, meter));
  }

  /** A ramp whose branches each have a signal lists an edge of each. */
  private static List<String> meterEdges(Settings ramp) {
    return ramp.has("meter-edge") && ramp.config().getValue("meter-edge") instanceof ConfigList
        ? ramp.texts("meter-edge").stream().distinct().toList()
        : List.of(ramp.text("meter-edge"));
  }

  private List<String> edges(Settings block, String key) {
    List<String> edges = block.texts(key);
    if (edges.isEmpty() && key.equals("edges")) {
      throw block.error(key, "must list at least one edge of the network.");
    }
    for (String edge : edges) {
      if (!network.has(edge)) {
        List<String> known = network.edges().stream().map(Edge::id).toList();
        throw block.error(
            key,
            "has \"%s\", which is no road of the network. %s"
                .formatted(edge, Spelling.suggestion(edge, known)));
      }
    }
    return edges;
  }
}
