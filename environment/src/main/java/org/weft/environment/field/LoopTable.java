package org.weft.environment.field;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;
import org.weft.model.table.Column;
import org.weft.model.table.CsvWriter;
import org.weft.model.table.Table;

/**
 * A run's {@code detectors.csv}: what each loop reported in each sample, exactly as the controllers
 * got it. A time is its sample's start, and lane 1 is the outermost.
 */
public final class LoopTable implements AutoCloseable {
  /** The file's name. */
  public static final String FILE = "detectors.csv";

  /** What stands for the lane of a ramp's loop. */
  static final List<String> RAMP_LANES = List.of("queue", "passage", "exit");

  private static final List<String> COLUMNS =
      List.of("time_s", "station", "lane", "count", "occupancy_pct", "speed_kmh");

  private final Loops loops;
  private final List<String> lanes;
  private final CsvWriter table;

  /**
   * Opens a folder's table for writing.
   *
   * @param open {@link CsvWriter#create} or {@link CsvWriter#append}
   */
  public LoopTable(Path folder, Scenario scenario, BiFunction<Path, List<String>, CsvWriter> open) {
    loops = Loops.of(scenario);
    lanes =
        loops.all().stream().map(loop -> loop.id().substring(loop.station().length() + 1)).toList();
    table = open.apply(folder.resolve(FILE), COLUMNS);
  }

  /** Streams a folder's samples, the earliest first. */
  public static void read(Path folder, Scenario scenario, Consumer<LoopSample> onSample) {
    read(folder, scenario, Integer.MAX_VALUE, onSample);
  }

  /** The same up to some time, beyond which a shadow run may still be writing. */
  public static void read(Path folder, Scenario scenario, int toS, Consumer<LoopSample> onSample) {
    Loops loops = Loops.of(scenario);
    Map<String, Integer> indices = new HashMap<>();
    loops.all().forEach(loop -> indices.put(loop.id(), indices.size()));
    int sampleS = scenario.timing().sampleS();
    try (Table table = Table.open(folder.resolve(FILE), COLUMNS)) {
      List<Column> columns = COLUMNS.stream().map(table::column).toList();
      LoopSample sample = null;
      long rows = (long) loops.size() * ((toS - scenario.timing().startS()) / sampleS);
      for (long row = 0; row < rows && table.next(); row++) {
        int endS = table.integer(columns.get(0), 0, Integer.MAX_VALUE - sampleS) + sampleS;
        if (sample == null || sample.timeS() != endS) {
          Optional.ofNullable(sample).ifPresent(onSample);
          sample = LoopSample.blank(endS, sampleS, loops.size());
        }
        Integer i = indices.get(table.text(columns.get(1)) + "/" + table.text(columns.get(2)));
        if (i == null) {
          throw table.error("this is no loop of the folder's scenario. Restore the file.");
        }
        sample.count()[i] = table.numberOrNaN(columns.get(3));
        sample.occupancy()[i] = table.numberOrNaN(columns.get(4));
        sample.speed()[i] = table.numberOrNaN(columns.get(5));
      }
      Optional.ofNullable(sample).ifPresent(onSample);
    }
  }

  /** Whether a table has just these columns. */
  static boolean isOne(Table table) {
    return table.columns().stream().map(Column::name).toList().equals(COLUMNS);
  }

  /** Writes a row for every loop, which is blank if the loop did not report. */
  public void add(LoopSample sample) {
    int startS = sample.timeS() - sample.durationS();
    for (int i = 0; i < loops.size(); i++) {
      table.row(
          startS,
          loops.get(i).station(),
          lanes.get(i),
          sample.count()[i],
          sample.occupancy()[i],
          sample.speed()[i]);
    }
  }

  /** Hands the rows so far to the operating system. */
  public void flush() {
    table.flush();
  }

  @Override
  public void close() {
    table.close();
  }
}
