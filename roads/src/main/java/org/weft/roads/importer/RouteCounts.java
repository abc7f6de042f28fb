package org.weft.roads.importer;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.routes.Departures;

/**
 * The expected vehicles on each route, in the rows of a demand table by their time of departure.
 */
final class RouteCounts {
  private final NavigableMap<Integer, Map<List<String>, Count>> rows = new TreeMap<>();
  private final RowGrid grid;
  private boolean cutShort;

  /** Vehicles, with the file and line of the larger of the last two counts that were added up. */
  record Count(double vehicles, String file, int line) {
    Count(double vehicles, XmlElement source) {
      this(vehicles, source.file(), source.line());
    }

    Count plus(Count other) {
      return (other.vehicles > vehicles ? other : this).with(vehicles + other.vehicles);
    }

    Count with(double otherVehicles) {
      return new Count(otherVehicles, file, line);
    }
  }

  RouteCounts(RowGrid grid) {
    this.grid = grid;
  }

  RowGrid grid() {
    return grid;
  }

  void add(List<String> route, Departures departures, XmlElement source) {
    byRow(departures).forEach((row, vehicles) -> add(row, route, new Count(vehicles, source)));
  }

  void add(int row, List<String> route, Count count) {
    if (count.vehicles() > 0) {
      row(row).merge(route, count, Count::plus);
    }
  }

  /** Splits departures into rows. Those outside the configuration's times are left out. */
  Map<Integer, Double> byRow(Departures departures) {
    double fromS = Math.max(grid.startS(0), departures.beginS());
    double untilS = Math.min(grid.endS(), RowGrid.LATEST_S);
    double spanS = departures.endS() - departures.beginS();
    cutShort |= Math.min(grid.endS(), departures.endS()) > RowGrid.LATEST_S;
    if (spanS == 0 && departures.beginS() == fromS && fromS < untilS) {
      return Map.of(grid.rowAt(fromS), departures.vehicles());
    }
    Map<Integer, Double> vehicles = new TreeMap<>();
    double toS = Math.min(untilS, departures.endS());
    for (int row = grid.rowAt(fromS); fromS < toS && grid.startS(row) < toS; row++) {
      double overlapS = Math.min(toS, grid.startS(row + 1)) - Math.max(fromS, grid.startS(row));
      vehicles.put(row, departures.vehicles() * overlapS / spanS);
    }
    return vehicles;
  }

  /** The edges on which a tenth or more of the passing vehicles start. */
  Set<String> entryEdges() {
    Map<List<String>, Double> byRoute = new HashMap<>();
    rows.values()
        .forEach(
            row ->
                row.forEach((route, count) -> byRoute.merge(route, count.vehicles(), Double::sum)));
    Map<String, Double> starting = new HashMap<>();
    Map<String, Double> passing = new HashMap<>();
    byRoute.forEach(
        (route, vehicles) -> {
          route.stream().limit(1).forEach(edge -> starting.merge(edge, vehicles, Double::sum));
          route.forEach(edge -> passing.merge(edge, vehicles, Double::sum));
        });
    starting
        .entrySet()
        .removeIf(
            edge ->
                edge.getValue() <= 0
                    || 10 * edge.getValue() < passing.getOrDefault(edge.getKey(), 0.0));
    return starting.keySet();
  }

  /** A row's counts by route, which the caller may change. */
  Map<List<String>, Count> row(int row) {
    return rows.computeIfAbsent(row, empty -> new LinkedHashMap<>());
  }

  NavigableMap<Integer, Map<List<String>, Count>> rows() {
    return rows;
  }

  /** Whether some vehicles depart too late for a demand table. */
  boolean isCutShort() {
    return cutShort;
  }
}
