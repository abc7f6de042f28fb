package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weft.environment.sumo.child.NetworkLane;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.environment.traffic.Places;

/** Reads every lane on which a vehicle can be from a network file, and gives each its place. */
final class NetworkLanes implements XmlInput.Visitor {

  private static final Set<String> FOR_PEDESTRIANS = Set.of("crossing", "walkingarea");

  private final Places places;
  private final Set<String> sideLanes;
  private final Map<String, Integer> placeByEdge = new HashMap<>();
  private final Map<Address, NetworkLane> lanes = new LinkedHashMap<>();
  private String edge = "";
  private String function = "";

  /** How a connection names a lane. */
  private record Address(String edge, double index) {}

  private NetworkLanes(Places places, EdgeMapping placement) {
    this.places = places;
    sideLanes = placement.sideLanes();
    for (int exit = 0; exit < placement.exits().size(); exit++) {
      assign(placement.exits().get(exit), places.offRamp(exit));
    }
    for (int entry = 1; entry < placement.entries().size(); entry++) {
      assign(placement.entries().get(entry).edges(), places.onRamp(entry));
    }
    for (int m = 0; m < placement.segments().size(); m++) {
      assign(placement.segments().get(m), m);
    }
  }

  static List<NetworkLane> read(byte[] networkFile, Places places, EdgeMapping placement) {
    NetworkLanes reader = new NetworkLanes(places, placement);
    XmlInput.read(SumoRoad.NETWORK_FILE, networkFile, reader);
    return List.copyOf(reader.lanes.values());
  }

  @Override
  public void begin(XmlElement element) {
    switch (element.name()) {
      case "edge" -> {
        edge = element.text("id");
        function = element.textOrEmpty("function");
      }
      case "lane" -> addLane(element);
      case "connection" -> connect(element);
      default -> {}
    }
  }

  private void assign(List<String> edges, int place) {
    edges.forEach(id -> placeByEdge.put(id, place));
  }

  private void addLane(XmlElement lane) {
    if (FOR_PEDESTRIANS.contains(function)) {
      return;
    }
    String id = lane.text("id");
    int place;
    if (function.equals("internal")) {
      place = places.junctions();
    } else {
      place =
          sideLanes.contains(id) ? places.other() : placeByEdge.getOrDefault(edge, places.other());
    }
    lanes.put(
        new Address(edge, lane.number("index")),
        new NetworkLane(id, edge, lane.number("length"), place, new ArrayList<>()));
  }

  private void connect(XmlElement link) {
    NetworkLane from = lanes.get(new Address(link.text("from"), link.number("fromLane")));
    NetworkLane to = lanes.get(new Address(link.text("to"), link.number("toLane")));
    if (from != null && to != null) {
      String via = link.textOrEmpty("via");
      from.links().add(new NetworkLane.Link(via.isEmpty() ? to.id() : via, to.edge()));
    }
  }
}
