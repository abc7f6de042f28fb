package org.weft.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.weft.model.control.SpeedUnit;
import org.weft.model.output.Plural;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.store.LockedFolder;
import org.weft.roads.importer.ControlScope;
import org.weft.roads.importer.ImportOptions;
import org.weft.roads.importer.SumoImport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Propose a scenario for one carriageway of your own SUMO network.",
    footer = "%nExample:%n  weft import city.sumocfg --first-edge A1 --last-edge A42 --out my-road")
final class ImportCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "SUMOCFG",
      description = "The configuration that you run SUMO with, or its folder.")
  private Path configuration = Path.of("");

  @Option(
      names = "--first-edge",
      required = true,
      paramLabel = "EDGE",
      description = "The mainline's edge where the corridor starts.")
  private String firstEdge = "";

  @Option(
      names = "--last-edge",
      required = true,
      paramLabel = "EDGE",
      description = "The mainline's edge where it ends.")
  private String lastEdge = "";

  @Option(
      names = "--control",
      paramLabel = "weaves|all",
      description =
          "Put a meter and a gantry at each weave, or at every on-ramp that can hold them."
              + " Default: weaves and your own meters, or all if the road has no weave.")
  private @Nullable ControlScope control;

  @Option(
      names = "--unit",
      paramLabel = "kmh|mph",
      description = "What signs show. Default: mph if the road's limits are round in mph.")
  private @Nullable SpeedUnit unit;

  @Mixin private OutputFolder out = new OutputFolder();

  @Override
  public Integer call() throws IOException {
    ImportOptions options =
        new ImportOptions(Optional.ofNullable(control), Optional.ofNullable(unit));
    SumoImport imported = SumoImport.of(configuration, firstEdge, lastEdge, options);
    Path scenario;
    try (LockedFolder folder = out.lock("scenario.conf", "demand.csv")) {
      scenario = imported.writeTo(folder.path());
    }
    describe(imported);
    imported.notes().forEach(note -> System.out.println("Note: " + note));
    System.out.println("Scenario: " + scenario);
    return 0;
  }

  private static void describe(SumoImport imported) {
    Corridor corridor = imported.corridor();
    List<Segment> segments = corridor.segments();
    System.out.printf(
        Locale.ROOT,
        "Length %.1f km, segments %d, on-ramps %d, off-ramps %d, weaves %d, gantries %d, meters %d%n",
        segments.stream().mapToDouble(Segment::lengthKm).sum(),
        segments.size(),
        corridor.entryCount() - 1,
        corridor.exitCount(),
        segments.stream().filter(imported::isWeave).count(),
        segments.stream().filter(Segment::gantry).count(),
        segments.stream().filter(Segment::isMetered).count());
    for (int m : corridor.watchedSegments()) {
      Segment bottleneck = corridor.segment(m);
      System.out.printf(
          Locale.ROOT,
          "  %s %s: %.0f m, %s, %s%n",
          imported.isWeave(bottleneck) ? "Weave" : "Merge",
          bottleneck.id(),
          bottleneck.lengthM(),
          Plural.of(bottleneck.lanes(), "lane"),
          bottleneck.isMetered()
              ? "a meter with room for " + bottleneck.onRamp().orElseThrow().storage() + " vehicles"
              : "no meter");
    }
  }
}
