package org.weft.environment.sumo;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.weft.environment.plant.PlantLostException;
import org.weft.environment.sumo.child.LimitRules;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.model.output.OutputFile;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/** The network that netconvert builds from a scenario's corridor, with traffic from its demand. */
final class GeneratedRoad implements SumoRoad {
  private static final String ROUTE_FILE = "traffic.rou.xml";

  private final Inputs inputs;
  private final EdgeMapping placement;
  private final Prepared prepared;

  private record Inputs(List<Segment> segments, double rampSpeedLimitKmh, double queueSpacingM) {
    static Inputs of(Scenario scenario) {
      Corridor corridor = scenario.corridor();
      return new Inputs(
          corridor.segments(),
          corridor.rampSpeedLimitKmh(),
          new VehicleTypes(scenario).queueSpacingM());
    }
  }

  private GeneratedRoad(Scenario scenario, byte[] networkFile) {
    SumoNetwork network = SumoNetwork.read(NETWORK_FILE, networkFile);
    inputs = Inputs.of(scenario);
    placement = PlainNetwork.placement(scenario.corridor());
    prepared =
        new Prepared(
            networkFile, network, new DeviceLayoutBuilder(scenario.corridor(), placement, network));
  }

  static GeneratedRoad build(Scenario scenario, SumoInstallation installation, Path folder) {
    Map<String, byte[]> plain =
        new PlainNetwork(scenario.corridor(), Inputs.of(scenario).queueSpacingM()).files();
    // Without lanes inside junctions, the segments' lengths add up to the road's.
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--output-file=" + NETWORK_FILE,
                "--no-internal-links",
                "--no-turnarounds",
                "--offset.disable-normalization",
                "--precision=4",
                "--xml-validation=never"));
    try {
      for (Map.Entry<String, byte[]> file : plain.entrySet()) {
        OutputFile.write(folder.resolve(file.getKey() + ".xml"), file.getValue());
        arguments.add("--" + file.getKey() + "=" + file.getKey() + ".xml");
      }
      installation.run("netconvert", folder, arguments);
      String built = Files.readString(folder.resolve(NETWORK_FILE));
      String undated =
          built.substring(0, built.indexOf("<!--")) + built.substring(built.indexOf("<net "));
      return new GeneratedRoad(scenario, undated.getBytes(StandardCharsets.UTF_8));
    } catch (IOException failure) {
      throw new PlantLostException("SUMO's network could not be written: " + failure);
    }
  }

  @Override
  public boolean serves(Scenario scenario) {
    return !ImportedRoad.isWanted(scenario) && inputs.equals(Inputs.of(scenario));
  }

  @Override
  public Prepared prepared() {
    return prepared;
  }

  @Override
  public Traffic traffic(Scenario scenario, long seed, Set<String> untypedEdges) {
    RouteFile routes = new RouteFile(scenario, seed);

    return new Traffic(
        Map.of(ROUTE_FILE, routes.content(placement)),
        List.of(ROUTE_FILE),
        List.of(),
        Map.of(),
        Optional.of(routes.departuresS()),
        new Drivers(
            Set.of("passenger"),
            Set.of(),
            Set.of(),
            Map.of(),
            new LimitRules.NonCompliance(1, VehicleTypes.NON_COMPLIANT, seed)));
  }
}
