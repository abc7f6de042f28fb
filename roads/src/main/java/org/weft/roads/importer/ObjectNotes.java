package org.weft.roads.importer;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weft.environment.sumo.network.Connection;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;

/** Names the objects in a user's files that set speeds, or add, remove or reroute vehicles. */
final class ObjectNotes implements XmlInput.Visitor {
  private static final double HIGH_SPEED_FACTOR = 1.05;

  /** A speed factor is a number, or a distribution whose first number is its mean. */
  private static final Pattern FIRST_NUMBER = Pattern.compile("\\d*\\.?\\d+");

  private static final Pattern DEVICE =
      Pattern.compile("has\\.(\\w+)\\.device|device\\.(\\w+)\\.probability");

  /** The elements whose ids stand in a note for what their children do. */
  private static final Set<String> OWNERS =
      Set.of(
          "calibrator",
          "rerouter",
          "type",
          "vType",
          "vehicle",
          "flow",
          "trip",
          "route",
          "routeDistribution",
          "person",
          "personFlow",
          "container",
          "containerFlow");

  private final Set<String> gantryEdges;
  private final Set<String> meterSignals;
  private final Map<ObjectEffect, Set<String>> found = new EnumMap<>(ObjectEffect.class);
  private final Deque<XmlElement> owners = new ArrayDeque<>();

  private ObjectNotes(CorridorPlan plan) {
    SumoNetwork network = plan.road().network();
    gantryEdges =
        plan.segments().stream()
            .filter(plan::hasGantry)
            .flatMap(segment -> segment.edges().stream())
            .collect(toSet());
    meterSignals =
        plan.meterEdges().stream()
            .filter(edge -> network.endAtOwnSignal(List.of(edge)))
            .flatMap(edge -> network.connectionsFrom(edge).stream())
            .map(Connection::signal)
            .collect(toSet());
  }

  static void add(SumoConfiguration configuration, CorridorPlan plan, ImportNotes notes) {
    ObjectNotes search = new ObjectNotes(plan);
    search.findClassLimits(plan.road());
    configuration.loaded().forEach(file -> SumoConfiguration.readWithIncludes(file, search));
    search.found.forEach((effect, ids) -> notes.warn(effect.note(), ids));
  }

  @Override
  public void begin(XmlElement element) {
    if (OWNERS.contains(element.name())) {
      owners.push(element);
    }
    switch (element.name()) {
      case "variableSpeedSign" ->
          addLimit(element, element.words("lanes").stream().map(Mainline::edgeOfLane).toList());
      case "closingReroute", "closingLaneReroute" -> addOwner(ObjectEffect.CLOSURE, true);
      case "restriction" ->
          owners.forEach(type -> addClassLimit(type.text("id"), element.text("vClass")));
      case "vaporizer" -> add(ObjectEffect.VAPORIZER, element.textOrEmpty("id"));
      case "wautJunction" ->
          add(
              meterSignals.contains(element.text("junctionID"))
                  ? ObjectEffect.PROGRAM_SWITCH_AT_METER
                  : ObjectEffect.PROGRAM_SWITCH_ELSEWHERE,
              element.text("wautID"));
      case "stop" -> addOwner(ObjectEffect.STOP, !element.parent().matches("(person|container).*"));
      case "route" -> addOwner(ObjectEffect.REPEATED_ROUTE, element.number("repeat", 0) > 0);
      case "personTrip" ->
          addOwner(
              ObjectEffect.PERSON_CAR,
              element.words("modes").contains("car") || element.has("vTypes"));
      case "vType" -> findInType(element);
      case "vehicle", "trip", "flow" -> findInVehicle(element);
      case "param" -> findDevice(element);
      default -> addOwner(ObjectEffect.REROUTING, element.name().endsWith("Reroute"));
    }
  }

  @Override
  public void end(XmlElement element) {
    if (OWNERS.contains(element.name())) {
      owners.pop();
    }
  }

  private void findClassLimits(Mainline road) {
    for (Edge edge : road.edges()) {
      for (String vehicleClass : road.network().classLimitsMs(edge.id()).keySet()) {
        addClassLimit(edge.type(), vehicleClass);
      }
    }
  }

  private void addClassLimit(String edgeType, String vehicleClass) {
    add(ObjectEffect.CLASS_LIMIT, edgeType + " (" + vehicleClass + ")");
  }

  private void findInType(XmlElement type) {
    findSpeedFactor(type);
    addOwner(ObjectEffect.RED_RUNNING, type.number("jmDriveAfterRedTime", -1) >= 0);
  }

  private void findInVehicle(XmlElement vehicle) {
    XmlElement outermost = owners.getLast();
    if (outermost.name().equals("calibrator")) {
      findInCalibrator(outermost, vehicle);
      return;
    }
    String departure = vehicle.textOrEmpty(vehicle.name().equals("flow") ? "begin" : "depart");
    findSpeedFactor(vehicle);
    addOwner(
        ObjectEffect.UNTIMED_DEPARTURE,
        departure.matches("(?i).*triggered|split")
            || vehicle.textOrEmpty("departEdge").equals("random"));
    addOwner(ObjectEffect.ARRIVAL_SPEED, !vehicle.textOrEmpty("arrivalSpeed").matches("|current"));
    addOwner(
        ObjectEffect.UNCHECKED_INSERTION, !vehicle.textOrEmpty("insertionChecks").matches("|all"));
  }

  private void findInCalibrator(XmlElement calibrator, XmlElement flow) {
    if (flow.number("speed", -1) >= 0) {
      addLimit(calibrator, List.of(Calibrators.edgeOf(calibrator)));
    }
    if (Calibrators.setsFlow(flow)) {
      addOwner(ObjectEffect.CALIBRATED_FLOW, Calibrators.isForecast(calibrator));
      addOwner(ObjectEffect.CALIBRATED_FLOW_OF_TYPES, !Calibrators.isForecast(calibrator));
    } else {
      addOwner(ObjectEffect.CALIBRATED_TYPE, flow.has("type"));
    }
  }

  private void findSpeedFactor(XmlElement element) {
    Matcher mean = FIRST_NUMBER.matcher(element.textOrEmpty("speedFactor"));
    addOwner(
        ObjectEffect.ABOVE_LIMIT,
        mean.find() && Double.parseDouble(mean.group()) > HIGH_SPEED_FACTOR);
  }

  private void findDevice(XmlElement parameter) {
    Matcher device = DEVICE.matcher(parameter.textOrEmpty("key"));
    if (device.matches() && SumoConfiguration.isOn(parameter.textOrEmpty("value"))) {
      switch (device.group(1) == null ? device.group(2) : device.group(1)) {
        case "rerouting", "stationfinder" -> addOwner(ObjectEffect.REROUTING_DEVICE, true);
        case "taxi" -> addOwner(ObjectEffect.TAXI_DEVICE, true);
        case "bluelight" -> addOwner(ObjectEffect.BLUE_LIGHT_DEVICE, true);
        case "glosa", "toc", "driverstate", "friction" -> addOwner(ObjectEffect.SPEED_DEVICE, true);
        default -> {}
      }
    }
  }

  private void addLimit(XmlElement object, List<String> edges) {
    add(
        edges.stream().anyMatch(gantryEdges::contains)
            ? ObjectEffect.LIMIT_UNDER_GANTRY
            : ObjectEffect.LIMIT_ELSEWHERE,
        object.textOrEmpty("id"));
  }

  /** Names the outermost open object, if the effect applies. */
  private void addOwner(ObjectEffect effect, boolean applies) {
    if (applies && !owners.isEmpty()) {
      add(effect, owners.getLast().textOrEmpty("id"));
    }
  }

  private void add(ObjectEffect effect, String id) {
    found.computeIfAbsent(effect, first -> new LinkedHashSet<>()).add(id);
  }
}
