package org.weft.roads.importer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weft.environment.plant.PlantLostException;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.environment.sumo.network.SafeCopy;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.environment.sumo.network.XmlOutput;
import org.weft.environment.sumo.routes.Departures;
import org.weft.model.input.BadInputException;
import org.weft.model.output.OutputFile;

/**
 * Has duarouter find routes, on an empty road, for vehicles that give only an origin and a
 * destination. It gets one trip for each pair and none of the user's route or additional files: it
 * crashes on a calibrator's flows, misreads route weights above 1, and draws flows at random.
 */
final class TripRouter {
  private static final String NETWORK_FILE = "routing.net.xml";
  private static final String ZONE_FILE = "routing.taz.xml";
  private static final String TRIP_FILE = "routing.trips.xml";
  private static final String ROUTE_FILE = "routing.rou.xml";
  private static final String TRIP_PREFIX = "weft.trip";
  private static final Pattern TRIP_ID = Pattern.compile(Pattern.quote(TRIP_PREFIX) + "(\\d+)");
  private static final Pattern PLACE_ATTRIBUTE =
      Pattern.compile("(from|to|via)(Taz|Junctions?|XY|LonLat)?");
  private static final List<String> STOPPING_PLACES =
      List.of("busStop", "trainStop", "containerStop", "parkingArea", "chargingStation");

  private final SumoConfiguration configuration;
  private final List<XmlElement> zones = new ArrayList<>();
  private final Map<String, String> stopEdges = new HashMap<>();
  private final Map<Trip, List<Travellers>> trips = new LinkedHashMap<>();

  /** The places are the attributes that say where the trip starts, passes and ends. */
  private record Trip(Map<String, String> places, String vehicleClass) {}

  private record Travellers(XmlElement source, Departures departures) {}

  TripRouter(SumoConfiguration configuration) {
    this.configuration = configuration;
  }

  /** Keeps a zone or a stopping place, which trips may name. Other elements are ignored. */
  void addPlace(XmlElement element) {
    if (element.name().matches("taz(Source|Sink)?")) {
      zones.add(element);
    } else if (STOPPING_PLACES.contains(element.name())) {
      stopEdges.put(element.textOrEmpty("id"), Mainline.edgeOfLane(element.textOrEmpty("lane")));
    }
  }

  void add(XmlElement vehicle, List<XmlElement> stops, String vehicleClass, Departures departures) {
    Map<String, String> places = new TreeMap<>(vehicle.attributes());
    places.keySet().removeIf(PLACE_ATTRIBUTE.asMatchPredicate().negate());
    List<String> via = stops.stream().map(this::edgeOf).filter(edge -> !edge.isEmpty()).toList();
    if (!via.isEmpty()) {
      addIfNone(places, "from", via.get(0));
      addIfNone(places, "via", String.join(" ", via));
      addIfNone(places, "to", via.get(via.size() - 1));
    }
    if (places.isEmpty()) {
      throw vehicle.error("needs a route, or an origin and a destination.");
    }
    trips
        .computeIfAbsent(new Trip(places, vehicleClass), trip -> new ArrayList<>())
        .add(new Travellers(vehicle, departures));
  }

  /** Routes the trips in a folder, and counts their vehicles. */
  void addTo(RouteCounts counts, Path folder, ImportNotes notes) throws IOException {
    List<List<Travellers>> groups = List.copyOf(trips.values());
    Map<String, List<String>> routes = groups.isEmpty() ? Map.of() : route(folder, groups);
    Set<String> routed = new LinkedHashSet<>();
    Set<String> unroutable = new LinkedHashSet<>();
    for (int i = 0; i < groups.size(); i++) {
      List<String> route = routes.get(TRIP_PREFIX + i);
      for (Travellers group : groups.get(i)) {
        (route == null ? unroutable : routed).add(group.source().textOrEmpty("id"));
        if (route != null) {
          counts.add(route, group.departures(), group.source());
        }
      }
    }
    notes.add(
        "SUMO routes these vehicles as they depart, so control may change their routes. The forecast"
            + " takes the fastest route on an empty road",
        routed);
    notes.warn(
        "No route was found for these vehicles, so the forecast leaves them out", unroutable);
  }

  private Map<String, List<String>> route(Path folder, List<List<Travellers>> groups)
      throws IOException {
    Path net = configuration.net();
    OutputFile.write(
        folder.resolve(NETWORK_FILE),
        new SafeCopy(List.of()).of(net.toString(), SumoConfiguration.content(net)));
    OutputFile.write(folder.resolve(ZONE_FILE), zoneFile());
    OutputFile.write(folder.resolve(TRIP_FILE), tripFile());
    try {
      SumoInstallation.find().run("duarouter", folder, arguments());
    } catch (BadInputException | PlantLostException failure) {
      throw inUsersTerms(String.valueOf(failure.getMessage()), groups);
    }
    Map<String, List<String>> routes = new HashMap<>();
    XmlInput.read(
        ROUTE_FILE,
        Files.readAllBytes(folder.resolve(ROUTE_FILE)),
        new XmlInput.Visitor() {
          private String trip = "";

          @Override
          public void begin(XmlElement element) {
            if (element.name().equals("vehicle")) {
              trip = element.text("id");
            } else if (element.name().equals("route")) {
              routes.put(trip, element.words("edges").stream().map(String::intern).toList());
            }
          }
        });
    return routes;
  }

  /** Points to the trip that duarouter names, or else to the first that it was given. */
  private BadInputException inUsersTerms(String error, List<List<Travellers>> groups) {
    Matcher named = TRIP_ID.matcher(error);
    XmlElement source =
        groups.get(named.find() ? Integer.parseInt(named.group(1)) : 0).get(0).source();
    String reason =
        named
            .replaceAll(
                trip ->
                    Matcher.quoteReplacement(
                        groups
                            .get(Integer.parseInt(trip.group(1)))
                            .get(0)
                            .source()
                            .textOrEmpty("id")))
            .replace(NETWORK_FILE, configuration.net().toString());
    return TRIP_ID.matcher(error).find()
        ? source.error("cannot be routed. " + reason)
        : new BadInputException(source.file(), "has trips that cannot be routed. " + reason);
  }

  private List<String> arguments() {
    Map<String, String> options = configuration.keptOptions();
    return List.of(
        "--net-file=" + NETWORK_FILE,
        "--additional-files=" + ZONE_FILE,
        "--route-files=" + TRIP_FILE,
        "--output-file=" + ROUTE_FILE,
        "--alternatives-output=NUL",
        "--no-step-log",
        "--no-warnings",
        "--xml-validation=never",
        "--xml-validation.net=never",
        "--xml-validation.routes=never",
        "--ignore-errors=" + options.getOrDefault("ignore-route-errors", "false"),
        "--junction-taz=" + options.getOrDefault("junction-taz", "false"),
        "--with-taz=" + options.getOrDefault("device.rerouting.with-taz", "false"));
  }

  private byte[] zoneFile() {
    XmlOutput xml = new XmlOutput("additional");
    for (int i = 0; i < zones.size(); i++) {
      XmlElement element = zones.get(i);
      if (element.name().equals("taz")) {
        if (i > 0) {
          xml.end();
        }
        Map<String, String> attributes = new TreeMap<>(element.attributes());
        attributes.keySet().retainAll(List.of("id", "edges"));
        xml.beginWith("taz", attributes);
      } else {
        xml.add(element.name(), "id", element.text("id"), "weight", element.number("weight", 1));
      }
    }
    return xml.finish();
  }

  private byte[] tripFile() {
    XmlOutput xml = new XmlOutput("routes");
    trips.keySet().stream()
        .map(Trip::vehicleClass)
        .distinct()
        .forEach(name -> xml.add("vType", "id", name, "vClass", name));
    int index = 0;
    for (Trip trip : trips.keySet()) {
      Map<String, String> attributes = new TreeMap<>(trip.places());
      attributes.put("id", TRIP_PREFIX + index++);
      attributes.put("type", trip.vehicleClass());
      attributes.put("depart", "0");
      xml.beginWith("trip", attributes);
      xml.end();
    }
    return xml.finish();
  }

  private String edgeOf(XmlElement stop) {
    if (stop.has("edge") || stop.has("lane")) {
      return stop.has("edge") ? stop.text("edge") : Mainline.edgeOfLane(stop.text("lane"));
    }
    return STOPPING_PLACES.stream()
        .filter(stop::has)
        .map(kind -> stopEdges.getOrDefault(stop.text(kind), ""))
        .findFirst()
        .orElse("");
  }

  private static void addIfNone(Map<String, String> places, String kind, String edges) {
    if (places.keySet().stream().noneMatch(name -> name.startsWith(kind))) {
      places.put(kind, edges);
    }
  }
}
