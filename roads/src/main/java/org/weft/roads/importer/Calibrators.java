package org.weft.roads.importer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.routes.Departures;
import org.weft.environment.sumo.routes.Distributions;
import org.weft.roads.importer.RouteCounts.Count;

/**
 * Applies SUMO's calibrators to the forecast. Each inserts vehicles where the routes send fewer
 * than its target flow over its edge or lane, and removes them where they send more.
 */
final class Calibrators {
  private final SumoConfiguration configuration;
  private final Mainline road;
  private final List<String> firstSegment;
  private final Map<XmlElement, List<XmlElement>> flowsByCalibrator = new LinkedHashMap<>();

  /**
   * What one of a calibrator's flows asks for in one row.
   *
   * @param coverage its share of the edge's lanes and of the row's time
   */
  private record Target(double vehicles, double coverage, XmlElement flow, boolean hasProbe) {}

  Calibrators(SumoConfiguration configuration, Mainline road) {
    this.configuration = configuration;
    this.road = road;
    firstSegment = ImportedSegment.group(road).get(0).edges();
  }

  /** The edge that a calibrator stands on; empty if it stands on a junction. */
  static String edgeOf(XmlElement calibrator) {
    return calibrator.has("lane")
        ? Mainline.edgeOfLane(calibrator.text("lane"))
        : calibrator.textOrEmpty("edge");
  }

  static boolean setsFlow(XmlElement flow) {
    return flow.number("vehsPerHour", -1) >= 0
        || Stream.of("perHour", "period", "number").anyMatch(flow::has);
  }

  /** The counts do not tell vehicle types apart, so a calibrator for some types is left out. */
  static boolean isForecast(XmlElement calibrator) {
    return calibrator.words("vTypes").isEmpty();
  }

  void add(XmlElement calibrator, XmlElement flow) {
    if (isForecast(calibrator) && road.network().has(edgeOf(calibrator))) {
      flowsByCalibrator.computeIfAbsent(calibrator, first -> new ArrayList<>()).add(flow);
    }
  }

  void applyTo(RouteCounts counts, Distributions<List<String>> routes) {
    Map<String, Map<Integer, List<Target>>> byEdge = new LinkedHashMap<>();
    flowsByCalibrator.forEach(
        (calibrator, flows) ->
            addTargets(
                calibrator,
                flows,
                counts,
                byEdge.computeIfAbsent(edgeOf(calibrator), edge -> new TreeMap<>())));
    byEdge.entrySet().stream()
        .sorted(Comparator.comparingInt(edge -> road.indexOf(edge.getKey())))
        .forEach(
            edge ->
                edge.getValue()
                    .forEach((row, targets) -> apply(edge.getKey(), row, targets, counts, routes)));
  }

  private void addTargets(
      XmlElement calibrator,
      List<XmlElement> flows,
      RouteCounts counts,
      Map<Integer, List<Target>> byRow) {
    SumoNetwork network = road.network();
    double laneShare =
        calibrator.has("lane") ? 1.0 / network.edge(edgeOf(calibrator)).lanes().size() : 1;
    for (int i = 0; i < flows.size(); i++) {
      XmlElement flow = flows.get(i);
      if (setsFlow(flow)) {
        double beginS = flow.timeS("begin");
        double nextS =
            i + 1 < flows.size()
                ? flows.get(i + 1).timeS("begin")
                : configuration.times().defaultEndS(beginS);
        double endS = flow.has("end") && flow.timeS("end") >= 0 ? flow.timeS("end") : nextS;
        double perSecond =
            flow.has("number")
                ? flow.number("number") / (endS - beginS)
                : Departures.perSecond(flow);
        Map<Integer, Double> secondsByRow =
            endS > beginS ? counts.byRow(new Departures(beginS, endS, endS - beginS)) : Map.of();
        secondsByRow.forEach(
            (row, seconds) ->
                byRow
                    .computeIfAbsent(row, empty -> new ArrayList<>())
                    .add(
                        new Target(
                            perSecond * seconds,
                            laneShare * seconds / counts.grid().lengthS(row),
                            flow,
                            calibrator.has("routeProbe"))));
      }
    }
  }

  private void apply(
      String edge,
      int row,
      List<Target> targets,
      RouteCounts counts,
      Distributions<List<String>> routes) {
    Map<List<String>, Count> passing = new LinkedHashMap<>(counts.row(row));
    passing.keySet().removeIf(route -> !route.contains(edge));
    double arriving = passing.values().stream().mapToDouble(Count::vehicles).sum();
    double coverage = targets.stream().mapToDouble(Target::coverage).sum();
    double asked = targets.stream().mapToDouble(Target::vehicles).sum();
    double change = asked - arriving * Math.min(1, coverage);
    if (change < 0) {
      passing.forEach(
          (route, count) -> {
            Count removed = count.with(count.vehicles() * -change / arriving);
            counts.row(row).put(route, count.with(count.vehicles() - removed.vehicles()));
            counts.add(row, partBefore(edge, route), removed);
          });
      return;
    }
    for (Target target : targets) {
      Map<List<String>, Double> shares = new LinkedHashMap<>();
      if (target.hasProbe() && arriving > 0) {
        passing.forEach((route, count) -> shares.put(route, count.vehicles() / arriving));
      } else {
        shares.putAll(routes.get(target.flow().textOrEmpty("route")));
      }
      double inserted = asked > 0 ? change * target.vehicles() / asked : 0;
      shares.forEach(
          (route, share) ->
              counts.add(row, partFrom(edge, route), new Count(inserted * share, target.flow())));
    }
  }

  /** Vehicles that are removed in the first segment do not count as entering it. */
  private List<String> partBefore(String edge, List<String> route) {

    int end = route.indexOf(edge);
    while (end > 0 && firstSegment.contains(edge) && firstSegment.contains(route.get(end - 1))) {
      end--;
    }
    return route.subList(0, end);
  }

  private static List<String> partFrom(String edge, List<String> route) {
    return route.contains(edge) ? route.subList(route.indexOf(edge), route.size()) : List.of();
  }
}
