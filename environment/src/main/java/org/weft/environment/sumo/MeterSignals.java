package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weft.environment.sumo.network.Connection;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.environment.sumo.network.XmlOutput;

/**
 * Puts a traffic light at the end of some edges, in a copy of a network. A trip through netconvert
 * would do that too, but would also rebuild the user's junctions. An edge that shared a light
 * leaves it, and that light's program goes on for the other roads.
 */
final class MeterSignals implements XmlInput.Visitor {
  private final SumoNetwork network;
  private final Map<String, List<String>> metersByEdge = new HashMap<>();
  private final List<List<String>> withoutProgram;
  private final XmlOutput copy = new XmlOutput();

  private MeterSignals(SumoNetwork network, List<List<String>> meters) {
    this.network = network;
    meters.forEach(edges -> edges.forEach(edge -> metersByEdge.put(edge, edges)));
    withoutProgram = new ArrayList<>(meters);
  }

  /** Each meter is given by its edges, which get one light between them. */
  static byte[] add(byte[] file, SumoNetwork network, List<List<String>> meters) {
    MeterSignals signals = new MeterSignals(network, meters);
    XmlInput.read(SumoRoad.NETWORK_FILE, file, signals);
    return signals.copy.finish();
  }

  @Override
  public void begin(XmlElement element) {
    // SUMO wants a light's program before the junctions and connections.
    if (element.name().equals("junction")) {
      withoutProgram.forEach(this::addProgram);
      withoutProgram.clear();
    }
    Map<String, String> attributes = new LinkedHashMap<>(element.attributes());
    List<String> edges = metersByEdge.get(element.textOrEmpty("from"));
    if (element.name().equals("connection") && edges != null) {
      int index = network.connectionsFrom(edges).indexOf(Connection.of(element));
      if (index >= 0) {
        attributes.put("tl", signal(edges));
        attributes.put("linkIndex", Integer.toString(index));
      }
    }
    copy.beginWith(element.name(), attributes);
  }

  @Override
  public void end(XmlElement element) {
    copy.end();
  }

  private void addProgram(List<String> edges) {
    StringBuilder green = new StringBuilder();
    network.connectionsFrom(edges).forEach(link -> green.append(network.greenLetter(link)));
    copy.begin("tlLogic", "id", signal(edges), "type", "static", "programID", 0, "offset", 0);
    copy.add("phase", "duration", 86_400, "state", green);
    copy.end();
  }

  private static String signal(List<String> edges) {
    return "weft.meter." + edges.get(0);
  }
}
