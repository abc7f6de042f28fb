package org.weft.roads.importer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.model.output.WholeFile;

/** The files and notes of an import, before SUMO has run them. */
record ScenarioProposal(
    String scenarioText,
    NetworkBlock network,
    String demandTable,
    List<String> weaves,
    List<String> notes) {
  private static final String SCENARIO_FILE = "scenario.conf";

  /** The scratch folder takes duarouter's files. */
  static ScenarioProposal of(
      SumoConfiguration configuration,
      String firstEdge,
      String lastEdge,
      ImportOptions options,
      Path scratch)
      throws IOException {
    Path net = configuration.net();
    SumoNetwork network =
        SumoNetwork.read(
            net.toString(),
            SumoConfiguration.content(net),
            visitor ->
                configuration
                    .additional()
                    .forEach(file -> SumoConfiguration.readWithIncludes(file, visitor)));
    Mainline road = new Mainline(network, MainlineSearch.trace(network, firstEdge, lastEdge));
    ImportNotes notes = new ImportNotes();
    RouteReader.Traffic traffic = RouteReader.read(configuration, road, scratch, notes);
    CorridorPlan plan = new CorridorPlan(road, traffic, options.control());
    RoadLimits limits = new RoadLimits(plan, options.unit(), notes);
    CorridorNotes.add(plan, notes);
    LoopPlan loops = new LoopPlan(plan, new OwnLoops(configuration, road));
    loops.addNotes(notes);
    DemandForecast demand = new DemandForecast(plan, configuration, traffic.counts(), notes);
    traffic.drivers().addNote(limits.highestKmh(), notes);
    ObjectNotes.add(configuration, plan, notes);
    OptionNotes.add(configuration, notes);
    List<String> comments =
        notes.all().stream().filter(note -> !notes.warnings().contains(note)).toList();
    return new ScenarioProposal(
        new ScenarioWriter(plan, limits, traffic.drivers(), configuration).write(comments)
            + loops.write(),
        new NetworkBlock(configuration, plan, demand.origins(), notes.warnings()),
        demand.table(),
        plan.segments().stream().filter(ImportedSegment::isWeave).map(ImportedSegment::id).toList(),
        notes.all());
  }

  /** Returns the scenario's file. */
  Path writeTo(Path folder) throws IOException {
    String text = scenarioText + network.write(Files.createDirectories(folder)) + "\n";
    WholeFile.replace(folder.resolve(ScenarioWriter.DEMAND_FILE), demandTable.getBytes(UTF_8));
    WholeFile.replace(folder.resolve(SCENARIO_FILE), text.getBytes(UTF_8));
    return folder.resolve(SCENARIO_FILE);
  }
}
