package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.weft.environment.sumo.network.XmlOutput;
import org.weft.environment.traffic.Arrivals;
import org.weft.environment.traffic.DriverAttributes;
import org.weft.environment.traffic.VehicleSize;
import org.weft.model.input.Settings;
import org.weft.model.road.Fleet;
import org.weft.model.scenario.Scenario;

/** A fleet as three SUMO types: automated, human and obeying signs, human and ignoring them. */
final class VehicleTypes {
  static final String NON_COMPLIANT = "hdv-noncompliant";

  private static final String AUTOMATED = "cav";
  private static final String COMPLIANT = "hdv";

  private final Fleet fleet;
  private final Settings cav;
  private final Settings hdv;

  VehicleTypes(Scenario scenario) {
    fleet = scenario.fleet();
    cav = scenario.settings().block("fleet.cav");
    hdv = scenario.settings().block("fleet.hdv");
    DriverAttributes.check(cav);
    DriverAttributes.check(hdv);
  }

  static String idOf(Arrivals.Driver driver) {
    return switch (driver) {
      case AUTOMATED -> AUTOMATED;
      case COMPLIANT -> COMPLIANT;
      case NON_COMPLIANT -> NON_COMPLIANT;
    };
  }

  /** The room that the longest kind of vehicle takes in a standing queue. */
  double queueSpacingM() {
    return Math.max(VehicleSize.read(cav).spacingM(), VehicleSize.read(hdv).spacingM());
  }

  void addTo(XmlOutput routes) {
    add(routes, AUTOMATED, "cyan", fleet.cav());
    add(routes, COMPLIANT, "yellow", fleet.hdv());
    add(routes, NON_COMPLIANT, "magenta", fleet.hdv());
  }

  private static void add(XmlOutput routes, String id, String colour, Map<String, String> given) {
    List<Object> attributes = new ArrayList<>(List.of("id", id, "vClass", "passenger"));
    if (!given.containsKey("color")) {
      attributes.addAll(List.of("color", colour));
    }
    given.forEach((name, value) -> attributes.addAll(List.of(name, value)));
    routes.add("vType", attributes.toArray());
  }
}
