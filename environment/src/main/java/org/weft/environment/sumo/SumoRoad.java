package org.weft.environment.sumo;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.weft.environment.sumo.child.LimitRules;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.model.scenario.Scenario;

/** A SUMO network that carries a corridor. Preparing one takes time, so episodes share it. */
interface SumoRoad {
  /** The network file's name. */
  String NETWORK_FILE = "road.net.xml";

  /** Whether it is also the road of another scenario. */
  boolean serves(Scenario scenario);

  /** What all of its episodes share. */
  Prepared prepared();

  /**
   * The traffic of one episode.
   *
   * @param untypedEdges the edges that lose their classes' limits, because incidents block them
   */
  Traffic traffic(Scenario scenario, long seed, Set<String> untypedEdges);

  /** The network file, what it holds, and the sensors and actuators on it. */
  record Prepared(byte[] networkFile, SumoNetwork network, DeviceLayoutBuilder devices) {}

  /**
   * Vehicles, and whatever else SUMO loads with them.
   *
   * @param files the files by name
   * @param routes the names of the route files, in the order of loading
   * @param additional the names of the additional files, in the order of loading
   * @param options SUMO options that these files need
   * @param departuresS the sorted departure times, where Weft drew them
   * @param drivers how they meet signs and closed lanes
   */
  record Traffic(
      Map<String, byte[]> files,
      List<String> routes,
      List<String> additional,
      Map<String, String> options,
      Optional<double[]> departuresS,
      Drivers drivers) {}

  /**
   * What signs and incidents must allow for.
   *
   * @param vehicleClasses the classes in use
   * @param namedLanes the lanes on which vehicles are told to start or stop
   * @param variableLanes the lanes whose limit the user's own signs or calibrators set
   * @param classLimitsMs by lane, the limits of those classes that must still obey a sign
   * @param nonCompliance the drivers who ignore signs without the files saying so
   */
  record Drivers(
      Set<String> vehicleClasses,
      Set<String> namedLanes,
      Set<String> variableLanes,
      Map<String, Map<String, Double>> classLimitsMs,
      LimitRules.NonCompliance nonCompliance) {}
}
