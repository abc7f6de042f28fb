package org.weft.roads.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.weft.model.input.Settings;
import org.weft.model.road.Corridor;
import org.weft.model.table.CsvWriter;
import org.weft.model.traffic.ModelKind;

/** Writes {@code series.csv}: each held-out five-minute mean, measured and modelled. */
final class SeriesFile {
  private SeriesFile() {}

  static void write(Path folder, Corridor corridor, Map<ModelKind, List<ModelledWindow>> models) {
    List<String> header =
        new ArrayList<>(List.of("recording", "time_s", "segment", "lane", "speed", "flow"));
    for (ModelKind kind : models.keySet()) {
      header.addAll(List.of(Settings.nameOf(kind) + "_speed", Settings.nameOf(kind) + "_flow"));
    }
    List<ModelledWindow> runs = models.values().iterator().next();
    try (CsvWriter csv = CsvWriter.create(folder.resolve("series.csv"), header)) {
      for (int run = 0; run < runs.size(); run++) {
        List<BinnedTraffic> traces = new ArrayList<>(List.of(runs.get(run).seen()));
        for (List<ModelledWindow> model : models.values()) {
          traces.add(model.get(run).modelled());
        }
        for (int bin = 0; bin < runs.get(run).seen().bins(); bin++) {
          writeBin(csv, corridor, runs.get(run).window(), bin, traces);
        }
      }
    }
  }

  private static void writeBin(
      CsvWriter csv,
      Corridor corridor,
      RecordingWindow window,
      int bin,
      List<BinnedTraffic> traces) {
    for (int m = 0; m < corridor.segments().size(); m++) {
      for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
        int cell = corridor.cell(m, lane);
        List<Object> row =
            new ArrayList<>(
                List.of(
                    window.recording().name(),
                    window.timeOf(bin),
                    corridor.segment(m).id(),
                    lane + 1));
        for (BinnedTraffic trace : traces) {
          row.add(Math.rint(100 * trace.speed()[bin][cell]) / 100);
          row.add(Math.rint(10 * trace.flow()[bin][cell]) / 10);
        }
        csv.row(row);
      }
    }
  }
}
