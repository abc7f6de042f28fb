package org.weft.environment.sumo.routes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;

/** What a user's route and additional files hold that bears on signs, meters and incidents. */
public final class TrafficSurvey {
  private static final List<String> DRAWN_AT_DEPARTURE =
      List.of("departLane", "departPos", "departPosLat", "departSpeed");
  private static final Set<String> STOPS =
      Set.of("stop", "busStop", "trainStop", "containerStop", "chargingStation", "parkingArea");

  private final SumoNetwork network;
  private final StartEdges starts = new StartEdges();
  private final DriverTypes types;
  private final Set<String> variableLanes = new HashSet<>();
  private final Set<String> namedLanes = new HashSet<>();
  private final Set<String> filesToAdjust = new HashSet<>();
  private final List<XmlElement> onGivenLane = new ArrayList<>();
  private final TimeSurvey times = new TimeSurvey();
  private boolean hasScaledType;
  private List<String> calibratedLanes = List.of();
  private boolean drawsDependOnTraffic;

  /**
   * Reads files, given by name.
   *
   * @param speedDeviation the deviation of the speed factor for types that give none
   */
  public TrafficSurvey(Map<String, byte[]> files, SumoNetwork network, double speedDeviation) {
    this.network = network;
    types = new DriverTypes(speedDeviation);
    files.forEach((name, content) -> XmlInput.read(name, content, this::read));
    for (XmlElement vehicle : onGivenLane) {
      Set<String> known = starts.of(vehicle);
      Iterable<String> edges =
          known.isEmpty() ? network.edges().stream().map(Edge::id).toList() : known;
      edges.forEach(edge -> namedLanes.add(edge + "_" + vehicle.text("departLane")));
    }
    onGivenLane.clear();
  }

  /** The lanes whose limit the user's speed signs or calibrators set during a run. */
  public Set<String> variableLanes() {
    return Set.copyOf(variableLanes);
  }

  /** The lanes on which vehicles are told to start or stop. SUMO fails if one is closed. */
  public Set<String> namedLanes() {
    return Set.copyOf(namedLanes);
  }

  /** The vehicle classes in use. */
  public Set<String> vehicleClasses() {
    return types.classes();
  }

  /**
   * Whether the state of SUMO's general random generator depends on the traffic, and so on the
   * controller. A random lane, for one, is drawn again at every attempt to enter.
   */
  boolean drawsDependOnTraffic() {
    return drawsDependOnTraffic;
  }

  /** Whether some vehicle type multiplies its own traffic. */
  public boolean hasScaledType() {
    return hasScaledType;
  }

  TimeSurvey times() {
    return times;
  }

  boolean isVariable(String lane) {
    return variableLanes.contains(lane);
  }

  boolean mayNeedAdjusting(String file) {
    return filesToAdjust.contains(file);
  }

  StartEdges starts() {
    return starts;
  }

  DriverTypes types() {
    return types;
  }

  private void read(XmlElement element) {
    starts.begin(element);
    types.begin(element);
    times.begin(element);
    if (WindowedTimes.concerns(element)) {
      filesToAdjust.add(element.file());
    }
    if (StartEdges.isVehicle(element)) {
      readVehicle(element);
    } else if (STOPS.contains(element.name())) {
      namedLanes.addAll(element.words("lane"));
    }
    switch (element.name()) {
      case "variableSpeedSign" -> variableLanes.addAll(element.words("lanes"));
      case "calibrator" -> readCalibrator(element);
      case "vType" -> hasScaledType |= element.number("scale", 1) != 1;
      case "rerouter" -> drawsDependOnTraffic = true;
      case "wautJunction" -> filesToAdjust.add(element.file());
      default -> {}
    }
    boolean maySetSpeed = element.has("speed") || element.name().equals("include");
    if (element.parent().equals("calibrator") && maySetSpeed) {
      variableLanes.addAll(calibratedLanes);
    }
  }

  private void readVehicle(XmlElement vehicle) {
    if (vehicle.has("departSpeed")) {
      filesToAdjust.add(vehicle.file());
    }
    if (vehicle.textOrEmpty("departLane").matches("\\d+")) {
      onGivenLane.add(vehicle);
    }
    drawsDependOnTraffic |=
        DRAWN_AT_DEPARTURE.stream().anyMatch(key -> vehicle.textOrEmpty(key).startsWith("random"));
  }

  private void readCalibrator(XmlElement calibrator) {
    drawsDependOnTraffic = true;
    String edge = calibrator.textOrEmpty("edge");
    calibratedLanes =
        !calibrator.has("lane") && network.has(edge)
            ? network.edge(edge).lanes().stream().map(Edge.Lane::id).toList()
            : calibrator.words("lane");
    if (calibrator.has("file")) {
      variableLanes.addAll(calibratedLanes);
    }
  }
}
