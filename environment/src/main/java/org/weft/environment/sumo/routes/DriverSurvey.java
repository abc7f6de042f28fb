package org.weft.environment.sumo.routes;

import com.typesafe.config.ConfigFactory;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.environment.traffic.DriverAttributes;
import org.weft.environment.traffic.VehicleClass;
import org.weft.model.input.Settings;

/** Who drives along a mainline in a user's route and additional files, and how they set off. */
public final class DriverSurvey implements XmlInput.Visitor {

  private static final Pattern NO_ROAD_VEHICLE =
      Pattern.compile("bicycle|pedestrian|tram|ship|rail.*");

  /** SUMO's options that give every type an attribute. */
  private static final Map<String, String> DEFAULTS_BY_OPTION =
      Map.of(
          "default.carfollowmodel", "carFollowModel",
          "default.speeddev", "speedDev",
          "default.action-step-length", "actionStepLength");

  private final RouteSurvey routes;
  private final ConfiguredTimes times;
  private final Map<String, String> options;
  private final RouteTypes types = new RouteTypes();
  private final StartEdges starts = new StartEdges();

  private final Map<String, Double> vehiclesByType = new TreeMap<>();
  private final Map<Start, Double> vehiclesByStart = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> newTypesByEdge = new HashMap<>();
  private @Nullable XmlElement calibrator;
  private @Nullable XmlElement interval;

  /** Where and how vehicles set off, in SUMO's words. */
  public record Start(String edge, String lane, String speed) {}

  /** A survey that also feeds one of the routes, under the user's times and options. */
  public DriverSurvey(RouteSurvey routes, ConfiguredTimes times, Map<String, String> options) {
    this.routes = routes;
    this.times = times;
    this.options = options;
  }

  @Override
  public void begin(XmlElement element) {
    starts.begin(element);
    routes.begin(element);
    switch (element.name()) {
      case "vType" -> types.add(element);
      case "vTypeDistribution" -> types.beginDistribution(element);
      case "calibrator" -> calibrator = element;
      case "interval" -> interval = element;
      default -> {
        if (element.name().startsWith("carFollowing-")) {
          types.addCarFollowing(element);
        }
      }
    }
  }

  @Override
  public void end(XmlElement element) {
    switch (element.name()) {
      case "vTypeDistribution" -> types.endDistribution(element);
      case "calibrator" -> calibrator = null;
      case "interval" -> interval = null;
      case "vehicle", "flow", "trip" -> {
        if (calibrator == null) {
          addVehicles(element);
        } else {
          addNewType(calibrator, element);
        }
      }
      default -> {}
    }
  }

  /** The vehicles of each type that use the mainline. There is at least one type. */
  public Map<String, Double> vehiclesByType() {
    Map<String, Double> vehicles = new TreeMap<>();
    vehiclesByType.forEach(
        (id, count) ->
            types
                .members(id)
                .forEach(
                    (type, share) ->
                        vehicles.merge(
                            type, share * count * types.number(type, "scale"), Double::sum)));
    vehicles
        .entrySet()
        .removeIf(
            type ->
                type.getValue() <= 0 || NO_ROAD_VEHICLE.matcher(classOf(type.getKey())).matches());
    return vehicles.isEmpty() ? Map.of("DEFAULT_VEHTYPE", 1.0) : vehicles;
  }

  /** The vehicles that set off in each way. */
  public Map<Start, Double> vehiclesByStart() {
    return Collections.unmodifiableMap(vehiclesByStart);
  }

  /** The type that a calibrator on an edge gives to vehicles that set off with another. */
  public Optional<String> newType(String edge, String type) {
    Map<String, String> changes = newTypesByEdge.getOrDefault(edge, Map.of());
    return Optional.ofNullable(changes.getOrDefault(type, changes.get("")));
  }

  /** A type's {@code vClass}. */
  public String classOf(String type) {
    String usual = type.equals("DEFAULT_BIKETYPE") ? "bicycle" : "passenger";
    return types.element(type).map(element -> element.attributes().get("vClass")).orElse(usual);
  }

  /** A type's attributes that a fleet could have too, with the defaults of its class. */
  public Settings attributes(String type) {
    Optional<XmlElement> element = types.element(type);
    Map<String, String> given = element.map(XmlElement::attributes).orElse(Map.of());
    Map<String, String> attributes = new HashMap<>(VehicleClass.named(classOf(type)).attributes());
    DEFAULTS_BY_OPTION.forEach(
        (option, attribute) -> {
          // A negative number or a zero time leaves the choice to the type.
          if (!options
              .getOrDefault(option, "-")
              .matches(attribute.equals("speedDev") ? "-.*" : "-.*|[0.]+")) {
            attributes.put(attribute, options.get(option));
          }
        });
    if (given.getOrDefault("speedFactor", "").contains("norm")) {
      attributes.remove("speedDev");
    }
    attributes.putAll(given);
    attributes.keySet().removeIf(key -> !DriverAttributes.has(key));
    String source = element.map(found -> found.file() + ", line " + found.line()).orElse(type);
    return new Settings(ConfigFactory.parseMap(attributes, source), source);
  }

  private void addVehicles(XmlElement vehicle) {
    Departures departures =
        vehicle.name().equals("flow")
            ? Departures.ofFlow(vehicle, interval == null ? vehicle : interval, times)
            : Departures.ofVehicle(vehicle, times);
    if (!routes.add(vehicle, departures)) {
      return;
    }
    double vehicles = departures.vehicles();
    Map<String, String> given = vehicle.attributes();
    vehiclesByType.merge(given.getOrDefault("type", "DEFAULT_VEHTYPE"), vehicles, Double::sum);
    String lane = given.getOrDefault("departLane", "first");
    // A vehicle that may start anywhere along its edge finds a gap whatever its speed.
    boolean findsRoom = given.getOrDefault("departPos", "").matches("random.*|free|last");
    String speed = findsRoom ? DepartureHabits.ANYWHERE : given.getOrDefault("departSpeed", "0");
    Set<String> edges = starts.of(vehicle);
    for (String edge : new TreeSet<>(edges)) {
      vehiclesByStart.merge(new Start(edge, lane, speed), vehicles / edges.size(), Double::sum);
    }
  }

  /** A calibrator's flow that gives only a type converts the vehicles that pass. */
  private void addNewType(XmlElement converter, XmlElement flow) {
    if (flow.has("type")
        && !flow.has("route")
        && !flow.has("vehsPerHour")
        && converter.has("edge")) {
      Map<String, String> changes =
          newTypesByEdge.computeIfAbsent(converter.text("edge"), edge -> new HashMap<>());
      for (String old : converter.has("vTypes") ? converter.words("vTypes") : List.of("")) {
        if (types.element(flow.text("type")).isPresent()) {
          changes.putIfAbsent(old, flow.text("type"));
        }
      }
    }
  }
}
