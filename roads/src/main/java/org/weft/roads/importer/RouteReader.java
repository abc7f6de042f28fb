package org.weft.roads.importer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.environment.sumo.routes.ConfiguredTimes;
import org.weft.environment.sumo.routes.DepartureOrder;
import org.weft.environment.sumo.routes.Departures;
import org.weft.environment.sumo.routes.Distributions;
import org.weft.environment.sumo.routes.RouteTypes;

/** Counts the vehicles of route and additional files, as SUMO would load them. */
final class RouteReader implements XmlInput.Visitor {
  private static final Set<String> VEHICLES = Set.of("vehicle", "flow", "trip");

  private final SumoConfiguration configuration;
  private final Mainline road;
  private final ConfiguredTimes times;
  private final RouteCounts counts;
  private final DriverMix drivers = new DriverMix();
  private final TripRouter trips;
  private final Calibrators calibrators;
  private final Distributions<List<String>> routes = new Distributions<>();
  private final RouteTypes types = new RouteTypes();
  private final Deque<XmlElement> intervals = new ArrayDeque<>();
  private final List<XmlElement> stops = new ArrayList<>();
  private final Set<String> unsorted = new LinkedHashSet<>();
  private @Nullable XmlElement calibrator;
  private @Nullable XmlElement routeDistribution;
  private int routeInDistribution;
  private DepartureOrder order = new DepartureOrder(false);

  /** What the files send onto the road. */
  record Traffic(RouteCounts counts, DriverMix drivers) {}

  private RouteReader(SumoConfiguration configuration, Mainline road) {
    this.configuration = configuration;
    times = configuration.times();
    counts = new RouteCounts(RowGrid.of(times));
    trips = new TripRouter(configuration);
    calibrators = new Calibrators(configuration, road);
    this.road = road;
  }

  /** The scratch folder takes duarouter's files. */
  static Traffic read(
      SumoConfiguration configuration, Mainline road, Path scratch, ImportNotes notes)
      throws IOException {
    RouteReader reader = new RouteReader(configuration, road);
    configuration.additional().forEach(file -> reader.read(file, false));
    configuration.routes().forEach(file -> reader.read(file, configuration.loadsRoutesInSteps()));
    notes.warn(
        "SUMO ignores these vehicles, and so does the forecast, because their route file is not"
            + " sorted by departure",
        reader.unsorted);
    reader.trips.addTo(reader.counts, scratch, notes);
    reader.calibrators.applyTo(reader.counts, reader.routes);
    return new Traffic(reader.counts, reader.drivers);
  }

  private void read(Path file, boolean inOrder) {
    order = new DepartureOrder(inOrder);
    SumoConfiguration.readWithIncludes(file, this);
  }

  @Override
  public void begin(XmlElement element) {
    switch (element.name()) {
      case "interval" -> intervals.push(element);
      case "calibrator" -> calibrator = element;
      case "route" -> addRoute(element);
      case "routeDistribution" -> {
        routeDistribution = element;
        routeInDistribution = 0;
        routes.collectListed(element, "routes", id -> knownRoute(element, id));
      }
      case "vType" -> types.add(element);
      case "vTypeDistribution" -> types.beginDistribution(element);
      case "vehicle", "flow", "trip" -> stops.clear();
      case "stop" -> stops.add(element);
      default -> {
        if (element.name().startsWith("carFollowing-")) {
          types.addCarFollowing(element);
        } else {
          trips.addPlace(element);
        }
      }
    }
  }

  @Override
  public void end(XmlElement element) {
    switch (element.name()) {
      case "interval" -> intervals.pop();
      case "calibrator" -> calibrator = null;
      case "routeDistribution" -> {
        routeDistribution = null;
        defineRoute(element, routes.takeCollected());
      }
      case "vTypeDistribution" -> types.endDistribution(element);
      case "vehicle", "flow", "trip" -> addVehicles(element, routes.takeCollected());
      default -> {}
    }
  }

  private void addRoute(XmlElement route) {
    // Large files repeat each edge's id many times.
    Map<List<String>, Double> shares =
        route.has("refId")
            ? knownRoute(route, route.text("refId"))
            : Map.of(route.words("edges").stream().map(String::intern).toList(), 1.0);
    if (routeDistribution != null) {
      routes.define(routeDistribution.textOrEmpty("id") + "#" + routeInDistribution++, shares);
      routes.collect(shares, route.number("probability", 1));
    }
    defineRoute(route, shares);
  }

  private void defineRoute(XmlElement element, Map<List<String>, Double> shares) {
    if (VEHICLES.contains(element.parent())) {
      routes.collect(shares, 1);
    } else if (element.has("id")) {
      routes.define(element.text("id"), shares);
    }
  }

  private void addVehicles(XmlElement vehicle, Map<List<String>, Double> nestedRoutes) {
    if (calibrator != null) {
      calibrators.add(calibrator, vehicle);
      return;
    }
    Departures departures =
        vehicle.name().equals("flow")
            ? Departures.ofFlow(vehicle, intervals.isEmpty() ? vehicle : intervals.element(), times)
            : Departures.ofVehicle(vehicle, times);
    if (order.isOutOfOrder(vehicle, departures.beginS())) {
      unsorted.add(vehicle.textOrEmpty("id"));
      return;
    }
    String type = vehicle.has("type") ? vehicle.text("type") : "DEFAULT_VEHTYPE";
    Departures scaled = departures.times(configuration.scale() * types.number(type, "scale"));
    Map<List<String>, Double> shares =
        vehicle.has("route") ? knownRoute(vehicle, vehicle.text("route")) : nestedRoutes;
    if (shares.isEmpty()) {
      types
          .of(type)
          .forEach(
              (member, share) ->
                  trips.add(vehicle, stops, member.vehicleClass(), scaled.times(share)));
    }
    // A trip's route is not known yet, so every trip counts.
    if (shares.isEmpty()
        || shares.keySet().stream()
            .flatMap(List::stream)
            .anyMatch(edge -> road.indexOf(edge) >= 0)) {
      double vehicles =
          counts.byRow(scaled).values().stream().mapToDouble(Double::doubleValue).sum();
      types.of(type).forEach((member, share) -> drivers.add(member, share * vehicles));
    }
    shares.forEach(
        (route, share) -> counts.add(drivenPart(route, vehicle), scaled.times(share), vehicle));
  }

  private static List<String> drivenPart(List<String> route, XmlElement vehicle) {
    int last = Math.min(route.size() - 1, edgeIndex(vehicle, "arrivalEdge", route.size() - 1));
    int first = edgeIndex(vehicle, "departEdge", 0);
    return first <= last ? route.subList(first, last + 1) : route;
  }

  private static int edgeIndex(XmlElement vehicle, String attribute, int fallback) {
    String written = vehicle.textOrEmpty(attribute);
    return written.matches("\\d{1,9}") ? Integer.parseInt(written) : fallback;
  }

  private Map<List<String>, Double> knownRoute(XmlElement user, String id) {
    if (!routes.has(id)) {
      throw user.error("uses the route \"" + id + "\". Define that route before it.");
    }
    return routes.get(id);
  }
}
