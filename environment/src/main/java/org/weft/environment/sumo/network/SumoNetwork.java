package org.weft.environment.sumo.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;

/** The part of a SUMO network that cars may use, without U-turns and lanes inside junctions. */
public final class SumoNetwork {
  private static final List<String> CAR_CLASSES =
      List.of("all", "passenger", "private", "hov", "evehicle", "truck", "custom1", "custom2");

  private final Map<String, Edge> edges = new LinkedHashMap<>();
  private final Map<String, Edge.Lane> lanesById = new HashMap<>();
  private final Map<String, List<Connection>> outgoing = new HashMap<>();
  private final Map<String, List<Connection>> incoming = new HashMap<>();
  private final Map<String, List<Connection>> bySignal = new HashMap<>();
  private final SignalPrograms programs = new SignalPrograms();
  private final Map<String, String> endJunctions = new HashMap<>();
  private final Set<String> zipperJunctions = new HashSet<>();
  private final List<Connection> turnarounds = new ArrayList<>();
  private final Map<String, Map<String, Double>> classLimitsByType = new HashMap<>();

  private boolean hasOffsetAtBegin;

  private SumoNetwork() {}

  /**
   * Reads a network file's content. The name appears in messages.
   *
   * @throws BadInputException if it is no SUMO network
   */
  public static SumoNetwork read(String file, byte[] content) {
    SumoNetwork network = new SumoNetwork();
    XmlInput.read(file, content, network.new Reader());
    if (network.edges.isEmpty()) {
      throw new BadInputException(file, "holds no road for cars. Give a SUMO .net.xml file.");
    }
    return network;
  }

  /**
   * Reads a network, and then the signal programs that replace its own.
   *
   * @param additional shows a visitor the additional files, in the order of loading
   */
  public static SumoNetwork read(
      String file, byte[] content, Consumer<XmlInput.Visitor> additional) {
    SumoNetwork network = read(file, content);
    additional.accept(network.programs);
    return network;
  }

  /** Every edge, in the file's order. */
  public Collection<Edge> edges() {
    return Collections.unmodifiableCollection(edges.values());
  }

  /** Whether there is such an edge. */
  public boolean has(String edge) {
    return edges.containsKey(edge);
  }

  /** An edge that exists. */
  public Edge edge(String id) {
    return Objects.requireNonNull(edges.get(id), id);
  }

  /** A lane that exists. */
  public Edge.Lane lane(String id) {
    return Objects.requireNonNull(lanesById.get(id), id);
  }

  /** The lanes that lead into a lane. */
  public List<Edge.Lane> lanesBefore(String id) {
    return connectionsTo(lane(id).edge()).stream()
        .filter(link -> link.toLane() == lane(id).index())
        .flatMap(link -> laneAt(link.from(), link.fromLane()).stream())
        .toList();
  }

  /** The lanes that a lane leads to. */
  public List<Edge.Lane> lanesAfter(String id) {
    return connectionsFrom(lane(id).edge()).stream()
        .filter(link -> link.fromLane() == lane(id).index())
        .flatMap(link -> laneAt(link.to(), link.toLane()).stream())
        .toList();
  }

  /** The connections that leave an edge. */
  public List<Connection> connectionsFrom(String edge) {
    return outgoing.getOrDefault(edge, List.of());
  }

  /** The connections that reach an edge. */
  public List<Connection> connectionsTo(String edge) {
    return incoming.getOrDefault(edge, List.of());
  }

  /** The U-turns, which every other method leaves out. */
  public List<Connection> turnarounds() {
    return Collections.unmodifiableList(turnarounds);
  }

  /** The speed limits in m/s that an edge's type gives to vehicle classes. */
  public Map<String, Double> classLimitsMs(String edge) {
    return Collections.unmodifiableMap(classLimitsByType.getOrDefault(edge(edge).type(), Map.of()));
  }

  /** The edges that a car can take next. */
  public List<String> after(String edge) {
    return connectionsFrom(edge).stream().map(Connection::to).distinct().toList();
  }

  /** The edges that a car can come from. */
  public List<String> before(String edge) {
    return connectionsTo(edge).stream().map(Connection::from).distinct().toList();
  }

  /** The connections that leave some edges, in their order. */
  public List<Connection> connectionsFrom(List<String> some) {
    return some.stream().flatMap(edge -> connectionsFrom(edge).stream()).toList();
  }

  /** Whether edges end at one traffic light that controls all of their lanes and nothing else. */
  public boolean endAtOwnSignal(List<String> some) {
    List<Connection> links = connectionsFrom(some);
    List<Connection> controlled = links.isEmpty() ? null : bySignal.get(links.get(0).signal());
    return controlled != null
        && controlled.containsAll(links)
        && controlled.stream().allMatch(link -> some.contains(link.from()));
  }

  /**
   * Whether an edge ends at a light that stops no other road at that junction. It may stand at the
   * merge and keep the mainline green, or also serve junctions elsewhere.
   */
  public boolean endsAtMeter(String edge) {
    List<String> signals =
        connectionsFrom(edge).stream().map(Connection::signal).filter(id -> !id.isEmpty()).toList();
    return !signals.isEmpty()
        && signals.stream()
            .flatMap(signal -> bySignal.getOrDefault(signal, List.of()).stream())
            .filter(link -> !link.from().equals(edge) && endTogether(edge, link.from()))
            .noneMatch(programs::stops);
  }

  /** Whether an edge ends at a meter, or at no light so that it can be given one. */
  public boolean canHoldMeter(String edge) {
    List<Connection> links = connectionsFrom(edge);
    return endsAtMeter(edge)
        || (!links.isEmpty() && links.stream().allMatch(link -> link.signal().isEmpty()));
  }

  /** Whether a traffic light ever stops an edge's vehicles at its end. */
  public boolean isStoppedBySignal(String edge) {
    return connectionsFrom(edge).stream().anyMatch(programs::stops);
  }

  /** The length of the cycle of the traffic light at an edge's end, or 0. */
  public double cycleS(String edge) {
    return connectionsFrom(edge).stream()
        .mapToDouble(link -> programs.cycleS(link.signal()))
        .max()
        .orElse(0);
  }

  /** The seconds of that cycle in which a light stops the edge's vehicles, on average. */
  public double stoppedS(String edge) {
    return connectionsFrom(edge).stream().mapToDouble(programs::stoppedS).average().orElse(0);
  }

  /** Whether an edge ends at a junction where drivers take turns. */
  public boolean endsAtZipper(String edge) {
    return zipperJunctions.contains(endJunctions.get(edge));
  }

  /** Whether a signal program of the network's own file starts when the simulation begins. */
  public boolean hasOffsetAtBegin() {
    return hasOffsetAtBegin;
  }

  /** How many letters a traffic light's state has. */
  public int linkCount(String signal) {
    return programs.linkCount(signal);
  }

  /** The signal letter that lets a connection's vehicles pass with the right of way they had. */
  public char greenLetter(Connection link) {
    boolean merges =
        connectionsTo(link.to()).stream()
            .anyMatch(other -> other.toLane() == link.toLane() && !other.equals(link));
    return merges && !link.state().matches("[MO]") ? 'g' : 'G';
  }

  /** A walking area has no junction in the file, but its id starts with that junction's. */
  private boolean endTogether(String edge, String other) {
    String junction = endJunctions.getOrDefault(edge, "");
    return junction.equals(endJunctions.get(other)) || other.startsWith(":" + junction + "_");
  }

  private Optional<Edge.Lane> laneAt(String edge, int index) {
    return has(edge)
        ? edge(edge).lanes().stream().filter(lane -> lane.index() == index).findFirst()
        : Optional.empty();
  }

  private final class Reader implements XmlInput.Visitor {
    private final Map<String, Geometry> geometries = new HashMap<>();
    private final List<Edge.Lane> lanes = new ArrayList<>();
    private @Nullable XmlElement lastLane;
    private String edge = "";

    private String type = "";

    /** An edge's junctions, and its direction where it starts and where it ends. */
    private record Geometry(String from, String to, double startRad, double endRad) {}

    @Override
    public void begin(XmlElement element) {
      programs.begin(element);
      switch (element.name()) {
        case "edge" -> {
          edge = element.text("id");
          endJunctions.put(edge, element.textOrEmpty("to"));
          lanes.clear();
          lastLane = null;
        }
        case "lane" -> addLane(element);
        case "connection" -> addConnection(element);
        case "tlLogic" -> hasOffsetAtBegin |= element.textOrEmpty("offset").equals("begin");
        case "junction" -> {
          if (element.textOrEmpty("type").equals("zipper")) {
            zipperJunctions.add(element.text("id"));
          }
        }
        case "type" -> type = element.text("id");
        case "restriction" ->
            classLimitsByType
                .computeIfAbsent(type, id -> new TreeMap<>())
                .put(element.text("vClass"), element.number("speed"));
        default -> {}
      }
    }

    @Override
    public void end(XmlElement element) {
      boolean isRoad = List.of("", "normal").contains(element.textOrEmpty("function"));
      if (element.name().equals("edge") && isRoad && lastLane != null) {
        int last = lastLane.words("shape").size() - 1;
        int priority = (int) element.number("priority", 0);
        double headingRad = heading(lastLane, 0, last);
        lanes.forEach(lane -> lanesById.put(lane.id(), lane));
        edges.put(
            edge,
            new Edge(edge, element.textOrEmpty("type"), priority, headingRad, List.copyOf(lanes)));
        geometries.put(
            edge,
            new Geometry(
                element.textOrEmpty("from"),
                element.textOrEmpty("to"),
                heading(lastLane, 0, Math.min(1, last)),
                heading(lastLane, Math.max(0, last - 1), last)));
      }
    }

    private void addLane(XmlElement lane) {
      List<String> allowed = new ArrayList<>(CAR_CLASSES);
      if (!lane.words("allow").isEmpty()) {
        allowed.retainAll(lane.words("allow"));
      } else if (lane.words("disallow").contains("all")) {
        allowed.clear();
      } else {
        allowed.removeAll(lane.words("disallow"));
        allowed.removeAll(List.of("all", "custom1", "custom2"));
      }
      if (!allowed.isEmpty()) {
        lastLane = lane;
        lanes.add(
            new Edge.Lane(
                lane.text("id"),
                edge,
                (int) lane.number("index"),
                lane.number("length"),
                lane.number("speed"),
                !allowed.contains("all") && !allowed.contains("passenger")));
      }
    }

    /** The direction from one point of a lane's shape to another. */
    private static double heading(XmlElement lane, int fromPoint, int toPoint) {
      List<String> shape = lane.words("shape");
      try {
        String[] start = shape.get(fromPoint).split(",", -1);
        String[] end = shape.get(toPoint).split(",", -1);
        return Math.atan2(
            Double.parseDouble(end[1]) - Double.parseDouble(start[1]),
            Double.parseDouble(end[0]) - Double.parseDouble(start[0]));
      } catch (IndexOutOfBoundsException | NumberFormatException malformed) {
        throw lane.error("needs a shape, such as \"0,0 100,0\".");
      }
    }

    private void addConnection(XmlElement element) {
      Connection link = Connection.of(element);
      if (!link.signal().isEmpty()) {
        bySignal.computeIfAbsent(link.signal(), id -> new ArrayList<>()).add(link);
      }
      if (laneAt(link.from(), link.fromLane()).isEmpty()
          || laneAt(link.to(), link.toLane()).isEmpty()) {
        return;
      }
      if (element.textOrEmpty("dir").equalsIgnoreCase("t") && reverses(link)) {
        turnarounds.add(link);
      } else {
        outgoing.computeIfAbsent(link.from(), id -> new ArrayList<>()).add(link);
        incoming.computeIfAbsent(link.to(), id -> new ArrayList<>()).add(link);
      }
    }

    /** One stray shape point makes netconvert mark a road that goes straight on as a U-turn. */
    private boolean reverses(Connection link) {
      Geometry before = Objects.requireNonNull(geometries.get(link.from()));
      Geometry after = Objects.requireNonNull(geometries.get(link.to()));
      boolean atJunction = Math.cos(before.endRad() - after.startRad()) < 0;
      boolean overall = Math.cos(edge(link.from()).headingRad() - edge(link.to()).headingRad()) < 0;
      return before.from().equals(after.to()) || (atJunction && overall);
    }
  }
}
