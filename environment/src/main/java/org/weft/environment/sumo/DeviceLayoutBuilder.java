package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.sumo.child.DeviceLayout;
import org.weft.environment.sumo.child.NetworkLane;
import org.weft.environment.sumo.network.Connection;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.traffic.Places;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;

/** Turns a placement into the lanes, loops and signals that the child reads and sets. */
final class DeviceLayoutBuilder {

  private final Corridor corridor;
  private final EdgeMapping placement;
  private final SumoNetwork network;
  private final LoopIds loops = new LoopIds(new LinkedHashMap<>());
  private final DeviceLayout layout;

  DeviceLayoutBuilder(Corridor corridor, EdgeMapping placement, SumoNetwork network) {
    this.corridor = corridor;
    this.placement = placement;
    this.network = network;
    layout =
        new DeviceLayout(
            IntStream.range(0, corridor.segments().size()).mapToObj(this::section).toList(),
            IntStream.range(0, corridor.entryCount()).mapToObj(this::entry).toList(),
            placement.exits().stream()
                .map(edges -> loops.of(LoopSpot.atStarts(network, edges)))
                .toList(),
            corridor.actuators().stream().map(this::device).toList(),
            new Places(corridor).count());
  }

  DeviceLayout layout() {
    return layout;
  }

  /** Every lane of the file that the network was read from. */
  List<NetworkLane> lanes(byte[] networkFile) {
    return NetworkLanes.read(networkFile, new Places(corridor), placement);
  }

  EdgeMapping placement() {
    return placement;
  }

  /** A copy of the loops by which the child counts single vehicles, to which more may be added. */
  LoopIds countingLoops() {
    return new LoopIds(new LinkedHashMap<>(loops.bySpot()));
  }

  /** Lanes line up at the median. An edge's lanes beyond the segment's count go to lane 1. */
  private DeviceLayout.Section section(int m) {
    Segment segment = corridor.segment(m);
    List<List<DeviceLayout.Lane>> cells = new ArrayList<>();
    for (int lane = 0; lane < segment.lanes(); lane++) {
      cells.add(new ArrayList<>());
    }
    double offsetM = 0;
    for (String id : placement.segments().get(m)) {
      Edge edge = network.edge(id);
      List<Edge.Lane> own = edge.lanesWithout(placement.sideLanes());
      for (int lane = 0; lane < own.size(); lane++) {
        Edge.Lane piece = own.get(lane);
        cells
            .get(Math.max(0, lane + segment.lanes() - own.size()))
            .add(new DeviceLayout.Lane(piece.id(), offsetM, piece.speedMs()));
      }
      offsetM += edge.lengthM();
    }
    boolean watched = corridor.watchedSegments().contains(m);
    return new DeviceLayout.Section(
        segment.id(),
        offsetM,
        segment.speedLimitKmh() / 3.6,
        watched,
        cells,
        watched || segment.isWeave()
            ? cells.stream().map(this::withSurroundings).toList()
            : List.of());
  }

  private List<DeviceLayout.Lane> withSurroundings(List<DeviceLayout.Lane> cell) {
    List<DeviceLayout.Lane> lanes = new ArrayList<>(cell);
    if (!cell.isEmpty()) {
      DeviceLayout.Lane last = cell.get(cell.size() - 1);
      double endM = last.offsetM() + network.lane(last.id()).lengthM();
      addUpstream(cell.get(0).id(), cell.get(0).offsetM(), DeviceLayout.TRACE_REACH_M, lanes);
      addDownstream(last.id(), endM, DeviceLayout.TRACE_REACH_M, lanes);
    }
    return lanes;
  }

  private void addUpstream(String id, double startM, double reachM, List<DeviceLayout.Lane> lanes) {
    for (Edge.Lane lane : reachM > 0 ? network.lanesBefore(id) : List.<Edge.Lane>of()) {
      if (lanes.stream().noneMatch(known -> known.id().equals(lane.id()))) {
        lanes.add(new DeviceLayout.Lane(lane.id(), startM - lane.lengthM(), lane.speedMs()));
        addUpstream(lane.id(), startM - lane.lengthM(), reachM - lane.lengthM(), lanes);
      }
    }
  }

  private void addDownstream(String id, double endM, double reachM, List<DeviceLayout.Lane> lanes) {
    for (Edge.Lane lane : reachM > 0 ? network.lanesAfter(id) : List.<Edge.Lane>of()) {
      if (lanes.stream().noneMatch(known -> known.id().equals(lane.id()))) {
        lanes.add(new DeviceLayout.Lane(lane.id(), endM, lane.speedMs()));
        addDownstream(lane.id(), endM + lane.lengthM(), reachM - lane.lengthM(), lanes);
      }
    }
  }

  private DeviceLayout.Entry entry(int entry) {
    List<String> approach = placement.entries().get(entry).edges();
    List<String> lanes =
        approach.stream()
            .flatMap(edge -> network.edge(edge).lanes().stream())
            .map(Edge.Lane::id)
            .toList();
    double limitMs = lanes.stream().mapToDouble(id -> network.lane(id).speedMs()).min().orElse(0);
    if (entry > 0) {
      return new DeviceLayout.Entry(
          approach, lanes, limitMs, loopsAtEnds(joiningEdges(entry)), List.of());
    }
    List<String> first =
        Stream.concat(placement.segments().get(0).stream(), placement.origins().stream())
            .distinct()
            .toList();
    List<String> edges = new ArrayList<>(approach);
    edges.addAll(first);
    List<String> feeders = new ArrayList<>(network.before(first.get(0)));
    if (corridor.entryAt(0) > 0) {
      feeders.removeAll(joiningEdges(corridor.entryAt(0)));
    }
    return new DeviceLayout.Entry(edges, lanes, limitMs, loopsAtEnds(feeders), first);
  }

  private List<String> joiningEdges(int entry) {
    return placement.entries().get(entry).joiningEdges(network);
  }

  private DeviceLayout.Device device(Actuator actuator) {
    if (actuator instanceof Actuator.Sign sign) {
      double openKmh = corridor.segment(sign.segment()).speedLimitKmh();
      return new DeviceLayout.Sign(sign.segment(), sign.lane(), openKmh);
    }
    Actuator.Meter meter = (Actuator.Meter) actuator;
    List<String> edges = placement.entries().get(meter.entry()).meterEdges();
    List<Connection> links = network.connectionsFrom(edges);
    char[] green = "G".repeat(network.linkCount(links.get(0).signal())).toCharArray();
    links.forEach(link -> green[link.linkIndex()] = network.greenLetter(link));
    return new DeviceLayout.Meter(
        links.get(0).signal(),
        String.valueOf(green),
        loopsAtEnds(edges),
        meter.ramp().capacityVehH());
  }

  private List<String> loopsAtEnds(List<String> edges) {
    return loops.of(LoopSpot.atEnds(network, edges));
  }
}
