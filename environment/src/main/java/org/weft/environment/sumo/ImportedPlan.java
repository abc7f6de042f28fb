package org.weft.environment.sumo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.environment.sumo.routes.DepartureHabits;
import org.weft.environment.sumo.routes.DriverSurvey;
import org.weft.environment.sumo.routes.RouteSurvey;
import org.weft.environment.traffic.RoadPlan;
import org.weft.model.demand.Demand;
import org.weft.model.input.Settings;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** Reads a {@link RoadPlan} from the user's own network, routes and vehicle types. */
public final class ImportedPlan {
  private final Scenario scenario;
  private final Corridor corridor;
  private final SumoNetwork network;
  private final EdgeMapping placement;
  private final RouteSurvey routes;
  private final DriverSurvey survey;
  private final List<String> mainline;

  private ImportedPlan(Scenario scenario) {
    this.scenario = scenario;
    corridor = scenario.corridor();
    Settings own = scenario.settings().block("network");
    String net = own.text("net");
    network =
        SumoNetwork.read(
            scenario.sourceOf(net),
            scenario.file(net),
            visitor -> read(visitor, "included", "additional"));
    placement = EdgeMappingSettings.read(scenario, network);
    mainline = placement.segments().stream().flatMap(List::stream).toList();
    Set<String> entering =
        IntStream.range(0, corridor.entryCount())
            .boxed()
            .flatMap(entry -> edgesOf(entry).stream())
            .collect(Collectors.toSet());
    routes = new RouteSurvey(network, mainline, entering, scenario.historicalDemand());
    survey =
        new DriverSurvey(
            routes,
            ImportedRoad.configuredTimes(own, scenario.historicalDemand()),
            own.has("options") ? own.textsByKey("options") : Map.of());
    read(survey, "included", "additional", "routes");
  }

  /**
   * The plan of a scenario that brings its own network.
   *
   * @throws org.weft.model.input.BadInputException if its files cannot be read
   */
  public static Optional<RoadPlan> of(Scenario scenario) {
    return ImportedRoad.isWanted(scenario)
        ? Optional.of(new ImportedPlan(scenario).plan())
        : Optional.empty();
  }

  private void read(XmlInput.Visitor visitor, String... keys) {
    for (String key : keys) {
      for (String file : ImportedRoad.list(scenario.settings().block("network"), key)) {
        XmlInput.read(scenario.sourceOf(file), scenario.file(file), visitor);
      }
    }
  }

  private RoadPlan plan() {
    Map<String, Double> vehicles = survey.vehiclesByType();
    int first = firstStretch();
    List<RoadPlan.Stretch> stretches = stretches(List.copyOf(vehicles.keySet()), first);
    ImportedRamps ramps = new ImportedRamps(network, placement, corridor);
    List<RoadPlan.Entry> entries = new ArrayList<>();
    int last = Math.max(first, routes.lastEdge());
    for (int entry = 0; entry < corridor.entryCount(); entry++) {
      int joined = firstOf(corridor.entrySegment(entry));
      List<RoadPlan.Lane> lanes = joined == first ? List.of() : stretches.get(joined).lanes();
      entries.add(ramps.entry(entry, lanes, departure(entry)));
      last = demanded(entry) > 0 ? Math.max(last, joined) : last;
    }
    List<RoadPlan.Exit> exits =
        IntStream.range(0, corridor.exitCount()).mapToObj(ramps::exit).toList();
    List<RoadPlan.Row> rows =
        routes.rows(ImportedRoad.ownScale(scenario.settings().block("network")));
    return new RoadPlan(
        stretches, first, last, entries, exits, List.copyOf(vehicles.values()), rows);
  }

  /** The routes may begin further along, unless the demand table uses a ramp before that. */
  private int firstStretch() {
    int origin = placement.origins().stream().mapToInt(mainline::indexOf).min().orElse(0);
    Demand demand = scenario.historicalDemand();
    boolean entersBefore =
        IntStream.range(1, corridor.entryCount())
            .anyMatch(
                entry -> firstOf(corridor.entrySegment(entry)) < origin && demanded(entry) > 0);
    boolean leavesBefore =
        IntStream.range(0, corridor.exitCount())
            .filter(exit -> firstOf(corridor.exitSegment(exit) + 1) <= origin)
            .anyMatch(
                exit ->
                    IntStream.range(0, demand.rows())
                        .anyMatch(row -> demand.exitShare(row, exit) > 0));
    return entersBefore || leavesBefore ? 0 : Math.max(0, origin);
  }

  private int firstOf(int segment) {
    return placement.segments().subList(0, segment).stream().mapToInt(List::size).sum();
  }

  private double demanded(int entry) {
    Demand demand = scenario.historicalDemand();
    return IntStream.range(0, demand.rows())
        .mapToDouble(
            row ->
                demand.entryFlow(row, entry) * (demand.startS(row + 1) - demand.startS(row)) / 3600)
        .sum();
  }

  private List<RoadPlan.Stretch> stretches(List<String> firstTypes, int first) {
    List<RoadPlan.Stretch> stretches = new ArrayList<>();
    List<String> types = new ArrayList<>(firstTypes);
    Map<String, Settings> attributes = new HashMap<>();
    List<RoadPlan.Driver> drivers = List.of();
    List<Edge.Lane> before = List.of();
    for (int m = 0; m < placement.segments().size(); m++) {
      for (String edge : placement.segments().get(m)) {
        List<RoadPlan.Driver> here = new ArrayList<>();
        for (int kind = 0; kind < types.size(); kind++) {
          String type = survey.newType(edge, firstTypes.get(kind)).orElse(types.get(kind));
          types.set(kind, type);
          double limitMs =
              network
                  .classLimitsMs(edge)
                  .getOrDefault(survey.classOf(type), Double.POSITIVE_INFINITY);
          here.add(
              new RoadPlan.Driver(
                  type, attributes.computeIfAbsent(type, survey::attributes), limitMs));
        }
        drivers = here.equals(drivers) ? drivers : here;
        List<Edge.Lane> own = network.edge(edge).lanesWithout(placement.sideLanes());
        List<RoadPlan.Lane> lanes = connect(stretches.size() == first ? List.of() : before, own);
        stretches.add(new RoadPlan.Stretch(m, network.edge(edge).lengthM(), lanes, drivers));
        before = own;
      }
    }
    return stretches;
  }

  /** Where lanes split or merge, the one nearest the median goes on. */
  private List<RoadPlan.Lane> connect(List<Edge.Lane> before, List<Edge.Lane> own) {
    Deque<RoadPlan.Lane> lanes = new ArrayDeque<>();
    int taken = before.size();
    for (int lane = own.size() - 1; lane >= 0; lane--) {
      List<Edge.Lane> feeders = network.lanesBefore(own.get(lane).id());
      int from = taken - 1;
      while (from >= 0 && !feeders.contains(before.get(from))) {
        from--;
      }
      // A mainline that goes on only by a side lane must not be cut.
      from = lane == 0 && taken == before.size() && from < 0 ? taken - 1 : from;
      taken = from < 0 ? taken : from;
      lanes.addFirst(new RoadPlan.Lane(own.get(lane).speedMs(), from));
    }
    return List.copyOf(lanes);
  }

  private Set<String> edgesOf(int entry) {
    Set<String> edges = new HashSet<>(placement.entries().get(entry).edges());
    if (entry == 0) {
      edges.addAll(placement.segments().get(0));
      edges.addAll(placement.origins());
    }
    return edges;
  }

  private RoadPlan.Departure departure(int entry) {
    Set<String> edges = edgesOf(entry);
    Map<DriverSurvey.Start, Double> starts = new LinkedHashMap<>(survey.vehiclesByStart());
    starts.keySet().removeIf(start -> !edges.contains(start.edge()));
    return DepartureHabits.of(starts, demanded(entry));
  }
}
