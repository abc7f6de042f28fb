package org.weft.environment.sumo;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.weft.environment.sumo.child.DeviceLayout;
import org.weft.environment.sumo.child.LimitRules;
import org.weft.environment.sumo.child.NetworkLane;
import org.weft.environment.sumo.child.Reply;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlOutput;
import org.weft.model.scenario.Scenario;

/** The SUMO files of one episode. They hold no date or path, so a repeat gives the same bytes. */
final class EpisodeFiles {
  /** The configuration that the plant loads. On its own it shows the traffic without control. */
  private static final String RUN_CONFIGURATION = "run.sumocfg";

  private static final String DETECTOR_FILE = "weft-detectors.add.xml";
  private static final String PRINTING_DETECTOR_FILE = "weft-printing-detectors.add.xml";
  private static final String OPEN_METER_FILE = "weft-open-meters.add.xml";
  private static final String COMMAND_FILE = "weft-commands.add.xml";
  private static final String BLOCKAGE_FILE = "weft-blocked-lanes.add.xml";
  private static final String CLOSURE_FILE = "weft-closed-lanes.add.xml";
  private static final List<String> TELEPORT_OPTIONS =
      List.of("time-to-teleport", "time-to-teleport.highways", "time-to-teleport.disconnected");

  private final Scenario scenario;
  private final long seed;
  private final DeviceLayout layout;
  private final List<NetworkLane> lanes;
  private final SumoLoops loops;
  private final List<LimitRules.Blockage> blockages;
  private final SumoRoad.Traffic traffic;
  private final SortedMap<String, byte[]> inputs = new TreeMap<>();

  EpisodeFiles(Scenario scenario, SumoRoad road, long seed) {
    this.scenario = scenario;
    this.seed = seed;
    SumoRoad.Prepared prepared = road.prepared();
    layout = prepared.devices().layout();
    lanes = prepared.devices().lanes(prepared.networkFile());
    loops = new SumoLoops(scenario, prepared);
    blockages = BlockedLanes.of(scenario, layout);
    Set<String> untypedEdges =
        blockages.stream()
            .map(blockage -> prepared.network().lane(blockage.lane()).edge())
            .filter(edge -> !prepared.network().classLimitsMs(edge).isEmpty())
            .collect(toSet());
    traffic = road.traffic(scenario, seed, untypedEdges);
    inputs.putAll(traffic.files());
    inputs.put(SumoRoad.NETWORK_FILE, EdgeTypes.remove(prepared.networkFile(), untypedEdges));
    inputs.put(DETECTOR_FILE, loops.silentFile());
    inputs.put(OPEN_METER_FILE, ReplayScript.openMeters(layout));
    List<String> ownFiles = new ArrayList<>(List.of(DETECTOR_FILE, OPEN_METER_FILE));
    if (!blockages.isEmpty()) {
      SumoRoad.Drivers drivers = traffic.drivers();
      ClosureFile closures =
          new ClosureFile(
              prepared.network(),
              prepared.networkFile(),
              drivers.vehicleClasses(),
              drivers.namedLanes());
      inputs.put(CLOSURE_FILE, closures.of(blockages));
      inputs.put(BLOCKAGE_FILE, ReplayScript.blockages(blockages, prepared.network()));
      ownFiles.add(BLOCKAGE_FILE);
    }
    inputs.put(RUN_CONFIGURATION, configuration(ownFiles, scenario.timing().endS()));
  }

  DeviceLayout layout() {
    return layout;
  }

  List<NetworkLane> lanes() {
    return lanes;
  }

  SumoLoops loops() {
    return loops;
  }

  SumoRoad.Traffic traffic() {
    return traffic;
  }

  LimitRules limitRules() {
    SumoRoad.Drivers drivers = traffic.drivers();
    Map<String, Map<String, Double>> classLimitsMs = new HashMap<>(drivers.classLimitsMs());
    classLimitsMs
        .values()
        .removeIf(byClass -> Collections.disjoint(byClass.keySet(), drivers.vehicleClasses()));
    return new LimitRules(
        drivers.variableLanes(), classLimitsMs, blockages, drivers.nonCompliance());
  }

  /** SUMO's arguments for the plant, which sets the limits of blocked lanes itself. */
  List<String> arguments() {
    return List.of(
        "--configuration-file=" + RUN_CONFIGURATION,
        "--additional-files=" + additionalFiles(List.of(PRINTING_DETECTOR_FILE, OPEN_METER_FILE)),
        "--precision=4",
        "--no-warnings");
  }

  /** The files that SUMO loads under {@link #arguments}, by name. */
  Map<String, byte[]> loaded() {
    Map<String, byte[]> files = new TreeMap<>(inputs);
    files.put(PRINTING_DETECTOR_FILE, loops.printingFile());
    return files;
  }

  /** Every file by name, with a replay of what the actuators have done up to a time. */
  SortedMap<String, byte[]> all(List<Reply.Change> changes, int untilS) {
    SortedMap<String, byte[]> files = new TreeMap<>(inputs);
    if (untilS > scenario.timing().startS()) {
      files.put(COMMAND_FILE, ReplayScript.of(changes, untilS));
      files.put(
          SumoPlant.REPLAY_CONFIGURATION,
          configuration(List.of(DETECTOR_FILE, COMMAND_FILE), untilS));
    }
    return files;
  }

  private String additionalFiles(List<String> ownFiles) {
    List<String> names = new ArrayList<>(traffic.additional());
    names.addAll(ownFiles);
    if (!blockages.isEmpty()) {
      names.add(CLOSURE_FILE);
    }
    return String.join(",", names);
  }

  private byte[] configuration(List<String> ownFiles, int endS) {
    SumoSettings settings = SumoSettings.of(scenario);
    SortedMap<String, Object> options = new TreeMap<>();
    options.put("time-to-teleport", settings.teleportAfterS());
    // By default SUMO calls it a collision when a gap is merely below the driver's minimum.
    options.put("collision.mingap-factor", 0);
    options.put("collision.action", "teleport");
    options.putAll(traffic.options());
    if (!blockages.isEmpty()) {
      TELEPORT_OPTIONS.forEach(option -> options.computeIfPresent(option, this::extendedWait));
    }
    options.put("net-file", SumoRoad.NETWORK_FILE);
    if (!traffic.routes().isEmpty()) {
      options.put("route-files", String.join(",", traffic.routes()));
    }
    options.put("additional-files", additionalFiles(ownFiles));
    options.put("begin", scenario.timing().startS());
    options.put("end", endS);
    options.put("step-length", settings.rules().stepS());
    options.put("seed", Long.hashCode(seed) & Integer.MAX_VALUE);
    // Validation fails without SUMO_HOME, or fetches schemas from the web.
    List.of("xml-validation", "xml-validation.net", "xml-validation.routes")
        .forEach(option -> options.put(option, "never"));
    options.put("no-step-log", true);
    XmlOutput xml = new XmlOutput("configuration");
    options.forEach((option, value) -> xml.add(option, "value", value));
    return xml.finish();
  }

  /** Waiting for an incident to clear is no deadlock. A time of 0 or less turns teleports off. */
  private Object extendedWait(String option, Object value) {
    double waitS =
        new XmlElement(option, Map.of("value", value.toString()), "", scenario.name(), 1)
            .timeS("value");
    return waitS > 0 ? waitS + BlockedLanes.durationS(blockages) : waitS;
  }
}
