package org.weft.environment.sumo.routes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.traffic.RoadPlan;
import org.weft.model.demand.Demand;

/** Where a user's vehicles drive, as far as a corridor's demand table does not show it. */
public final class RouteSurvey {
  private final SumoNetwork network;
  private final Map<String, Integer> mainline = new HashMap<>();
  private final Set<String> entryEdges;
  private final Demand demand;
  private final Map<String, Route> routes = new HashMap<>();
  private final List<RowTotals> totals;
  private @Nullable Route nested;
  private int lastEdge = -1;

  private record Route(
      boolean joins, boolean usesEntry, boolean endsOnMainline, double freeFlowS) {}

  private static final class RowTotals {
    double ending;
    double slowing;
    double arrivalMs;
    double elsewhere;
    double elsewhereS;
  }

  /** A survey for a mainline's edges, and for those by which the demand table's vehicles enter. */
  public RouteSurvey(
      SumoNetwork network, List<String> edges, Set<String> entryEdges, Demand demand) {
    this.network = network;
    this.entryEdges = entryEdges;
    this.demand = demand;
    edges.forEach(edge -> mainline.put(edge, mainline.size()));
    totals = Stream.generate(RowTotals::new).limit(demand.rows()).toList();
  }

  /** The index of the last edge of the mainline that any vehicle may use. */
  public int lastEdge() {
    return lastEdge < 0 ? mainline.size() - 1 : lastEdge;
  }

  /** The demand table's rows, for traffic that SUMO multiplies by a scale. */
  public List<RoadPlan.Row> rows(double scale) {
    List<RoadPlan.Row> rows = new ArrayList<>();
    for (int row = 0; row < totals.size(); row++) {
      RowTotals sums = totals.get(row);
      rows.add(
          new RoadPlan.Row(
              sums.slowing > sums.ending / 2
                  ? sums.arrivalMs / sums.slowing
                  : Double.POSITIVE_INFINITY,
              scale * sums.elsewhere * 3600 / (demand.startS(row + 1) - demand.startS(row)),
              sums.elsewhere > 0 ? sums.elsewhereS / sums.elsewhere : 0));
    }
    return rows;
  }

  void begin(XmlElement element) {
    switch (element.name()) {
      case "rerouter" -> lastEdge = mainline.size() - 1;
      case "vehicle", "flow", "trip" -> nested = null;
      case "route" -> {
        Route route =
            element.has("refId") ? routes.get(element.text("refId")) : read(element.words("edges"));
        nested = route;
        if (route != null && element.has("id")) {
          routes.put(element.text("id"), route);
        }
      }
      default -> {}
    }
  }

  /** Adds a vehicle, flow or trip that has been read. Returns whether it may use the mainline. */
  boolean add(XmlElement vehicle, Departures departures) {
    Route route = vehicle.has("route") ? routes.get(vehicle.text("route")) : nested;
    if (route == null) {
      // SUMO finds a trip's route, which may lead anywhere.
      lastEdge = vehicle.has("route") ? lastEdge : mainline.size() - 1;
      return true;
    }
    boolean slows = DepartureHabits.isNumber(vehicle.textOrEmpty("arrivalSpeed"));
    for (int row = demand.rowAt(departures.beginS());
        row <= demand.rowAt(departures.endS());
        row++) {
      double vehicles = departures.vehiclesBetween(demand.startS(row), demand.startS(row + 1));
      RowTotals sums = totals.get(row);
      if (!route.usesEntry()) {
        sums.elsewhere += vehicles;
        sums.elsewhereS += vehicles * route.freeFlowS();
      } else if (route.endsOnMainline()) {
        sums.ending += vehicles;
        sums.slowing += slows ? vehicles : 0;
        sums.arrivalMs += slows ? vehicles * vehicle.number("arrivalSpeed") : 0;
      }
    }
    return route.joins();
  }

  private Route read(List<String> edges) {
    int last = edges.stream().mapToInt(edge -> mainline.getOrDefault(edge, -1)).max().orElse(-1);
    lastEdge = Math.max(lastEdge, last);
    return new Route(
        last >= 0,
        last >= 0 && !Collections.disjoint(entryEdges, edges),
        last >= 0 && mainline.containsKey(edges.get(edges.size() - 1)),
        edges.stream()
            .filter(network::has)
            .map(network::edge)
            .mapToDouble(edge -> edge.lengthM() / edge.speedMs())
            .sum());
  }
}
