package org.weft.environment.sumo;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.weft.environment.sumo.child.DeviceLayout;
import org.weft.environment.sumo.child.LimitRules;
import org.weft.environment.sumo.network.SafeCopy;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.sumo.network.SumoOptions;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.environment.sumo.routes.AdjustedCopy;
import org.weft.environment.sumo.routes.ConfiguredTimes;
import org.weft.environment.sumo.routes.DepartureRules;
import org.weft.environment.sumo.routes.RunWindow;
import org.weft.environment.sumo.routes.TrafficSurvey;
import org.weft.model.control.Limits;
import org.weft.model.demand.Demand;
import org.weft.model.demand.DemandVariant;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;

/** The user's own network, routes and vehicle types, as a scenario's {@code network} names them. */
final class ImportedRoad implements SumoRoad {
  private static final List<String> KEYS =
      List.of(
          "configuration",
          "imported",
          "warnings",
          "begin",
          "end",
          "net",
          "routes",
          "additional",
          "included",
          "options",
          "approach",
          "origins",
          "side-lanes");

  /** SUMO's deviation of the speed factor for cars. No other class has a larger one. */
  private static final double SPEED_DEVIATION = 0.1;

  private final ScenarioBundle bundle;
  private final byte[] networkFile;
  private final SumoNetwork network;
  private final TrafficSurvey survey;
  private final DeviceLayoutBuilder devices;
  private final Map<String, byte[]> copies = new TreeMap<>();

  ImportedRoad(Scenario scenario) {
    bundle = scenario.bundle();
    Settings own = scenario.settings().block("network");
    own.allowOnly(KEYS);
    SafeCopy safe = new SafeCopy(list(own, "included"));
    for (String key : List.of("routes", "additional", "included")) {
      for (String file : list(own, key)) {
        copies.put(SafeCopy.nameOf(file), safe.of(scenario.sourceOf(file), scenario.file(file)));
      }
    }
    String source = scenario.sourceOf(own.text("net"));
    byte[] content = scenario.file(own.text("net"));
    SumoNetwork original =
        SumoNetwork.read(
            source,
            content,
            visitor ->
                list(own, "additional")
                    .forEach(file -> read(SafeCopy.nameOf(file), visitor, new HashSet<>())));
    EdgeMapping placement = EdgeMappingSettings.read(scenario, original);
    List<List<String>> unsignalled =
        placement.entries().stream()
            .map(EdgeMapping.Approach::meterEdges)
            .filter(edges -> !edges.isEmpty() && !original.endAtOwnSignal(edges))
            .toList();
    byte[] copy = safe.of(source, content);
    byte[] metered = unsignalled.isEmpty() ? copy : MeterSignals.add(copy, original, unsignalled);
    network = unsignalled.isEmpty() ? original : SumoNetwork.read(source, metered);
    devices = new DeviceLayoutBuilder(scenario.corridor(), placement, network);
    survey = new TrafficSurvey(copies, network, speedDeviation(own));
    AdjustedCopy adjusted = adjustedCopy(scenario);
    copies.replaceAll(adjusted::of);
    networkFile = network.hasOffsetAtBegin() ? adjusted.adjusted(NETWORK_FILE, metered) : metered;
  }

  /** Whether a scenario brings its own network. */
  static boolean isWanted(Scenario scenario) {
    return !scenario.settings().block("network").keys().isEmpty();
  }

  @Override
  public boolean serves(Scenario scenario) {
    return bundle.sameAs(scenario.bundle());
  }

  @Override
  public Prepared prepared() {
    return new Prepared(networkFile, network, devices);
  }

  @Override
  public Traffic traffic(Scenario scenario, long seed, Set<String> untypedEdges) {
    Settings own = scenario.settings().block("network");
    return new Traffic(
        copies,
        list(own, "routes").stream().map(SafeCopy::nameOf).toList(),
        list(own, "additional").stream().map(SafeCopy::nameOf).toList(),
        options(scenario.settings(), own),
        Optional.empty(),
        new Drivers(
            survey.vehicleClasses(),
            survey.namedLanes(),
            survey.variableLanes(),
            classLimitsMs(untypedEdges),
            new LimitRules.NonCompliance(1 - scenario.fleet().compliance(), "", seed)));
  }

  private AdjustedCopy adjustedCopy(Scenario scenario) {
    DeviceLayout layout = devices.layout();
    Limits limits = Limits.of(scenario);
    Map<String, Double> lowestLimitsMs = new HashMap<>();
    Set<String> meters = new HashSet<>();
    for (int a = 0; a < layout.devices().size(); a++) {
      DeviceLayout.Device device = layout.devices().get(a);
      if (device instanceof DeviceLayout.Sign sign) {
        for (DeviceLayout.Lane lane :
            layout.sections().get(sign.section()).cells().get(sign.lane())) {
          lowestLimitsMs.put(lane.id(), limits.min(a) / 3.6);
        }
      } else if (device instanceof DeviceLayout.Meter meter) {
        meters.add(meter.signal());
      }
    }
    BlockedLanes.of(scenario, layout)
        .forEach(blockage -> lowestLimitsMs.put(blockage.lane(), LimitRules.BLOCKED_MS));
    return new AdjustedCopy(
        survey, new DepartureRules(survey, network, lowestLimitsMs), window(scenario), meters);
  }

  /** Shows a visitor a copy, with each file that it reads in that file's place. */
  private void read(String name, XmlInput.Visitor visitor, Set<String> visited) {
    byte[] content = copies.get(name);
    if (content != null && visited.add(name)) {
      XmlInput.read(
          name,
          content,
          element -> {
            visitor.begin(element);
            SafeCopy.fileReadBy(element).ifPresent(file -> read(file, visitor, visited));
          });
    }
  }

  private RunWindow window(Scenario scenario) {
    Settings own = scenario.settings().block("network");
    Map<String, String> options = options(scenario.settings(), own);
    boolean loadsInSteps = !options.getOrDefault("route-steps", "1").matches("[0.:]+|-.*");
    return new RunWindow(
        configuredTimes(own, scenario.historicalDemand()),
        scenario.timing().startS(),
        scenario.timing().endS(),
        scale(scenario.settings(), own) != 1 || survey.hasScaledType(),
        loadsInSteps
            ? list(own, "routes").stream().map(SafeCopy::nameOf).collect(toSet())
            : Set.of());
  }

  /** Where a scenario gives no times, the whole simulation is the one that its table covers. */
  static ConfiguredTimes configuredTimes(Settings own, Demand demand) {
    double beginS = own.has("begin") ? own.number("begin", 0, Double.MAX_VALUE) : demand.startS(0);
    if (own.has("end")) {
      return new ConfiguredTimes(
          beginS, OptionalDouble.of(own.number("end", beginS, Double.MAX_VALUE)));
    }
    return new ConfiguredTimes(
        beginS, own.has("begin") ? OptionalDouble.empty() : OptionalDouble.of(demand.endS()));
  }

  private Map<String, Map<String, Double>> classLimitsMs(Set<String> untypedEdges) {
    Map<String, Map<String, Double>> byLane = new HashMap<>();
    for (DeviceLayout.Section section : devices.layout().sections()) {
      for (DeviceLayout.Lane lane : section.lanes()) {
        String edge = network.lane(lane.id()).edge();
        if (!network.classLimitsMs(edge).isEmpty() && !untypedEdges.contains(edge)) {
          byLane.put(lane.id(), Map.copyOf(network.classLimitsMs(edge)));
        }
      }
    }
    return Map.copyOf(byLane);
  }

  private static double speedDeviation(Settings own) {
    String key = "options.\"default.speeddev\"";
    double given = own.has(key) ? own.number(key, -1, 100) : -1;
    return given < 0 ? SPEED_DEVIATION : given;
  }

  private static Map<String, String> options(Settings all, Settings own) {
    Map<String, String> options = new TreeMap<>();

    if (own.has("options")) {
      own.block("options").allowOnly(SumoOptions.KEPT);
      options.putAll(own.textsByKey("options"));
    }
    options.put("scale", Double.toString(scale(all, own)));
    return options;
  }

  private static double scale(Settings all, Settings own) {
    if (!(DemandVariant.parse(all.text("run.demand")).orElseThrow()
        instanceof DemandVariant.Scaled scaled)) {
      throw all.error(
          "run.demand", "must be a factor, such as 1.2, when SUMO runs your own routes.");
    }
    return scaled.factor() * ownScale(own);
  }

  static double ownScale(Settings own) {
    return own.has("options.scale") ? own.number("options.scale", 0, 1000) : 1;
  }

  static List<String> list(Settings block, String key) {
    return block.has(key) ? block.texts(key) : List.of();
  }
}
