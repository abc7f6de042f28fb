package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.assertSameFiles;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.model.store.LockedFolder;

/** The commands of the roads module on the job queue: after a kill, and on another node. */
class RoadTasksTest {
  private static final String ROAD =
      """
      demand = "demand.csv"
      corridor.segments = [
        { id = a, length = 300, lanes = 2, gantry = true }
        { id = w, length = %s, lanes = 3, on-ramp.id = on, off-ramp.id = off }
        { id = c, length = 200, lanes = 2 }
      ]
      """;
  private static final String CALIBRATE = "calibrate %s --runs 1 --held-out 1 --effort 0.001";
  private static final String FIT_RISK =
      "fit-risk %s --seeds 2 --ttc 8 --predicted-only --keep-trajectories";

  @TempDir private Path folder;
  private Path road;
  private Path whole;
  private Path out;

  @BeforeEach
  void writeRoad() throws IOException {
    Files.writeString(
        folder.resolve("demand.csv"), "time,main,on,off\n7:00,1500,600,600\n7:05,1500,600,600\n");
    road = Files.writeString(folder.resolve("road.conf"), ROAD.formatted(200));
    whole = folder.resolve("whole");
    out = folder.resolve("out");
  }

  @Test
  void aKilledCalibrationGoesOn() throws Exception {
    succeed(CALIBRATE + " --out %s", road, whole);

    killAndResume(out.resolve("recordings"), CALIBRATE + " --workers 1 --out %s", road, out);

    assertThat(refuse(CALIBRATE + " --out %s", road, out)).contains("--overwrite");
  }

  @Test
  void aKilledRiskEstimationGoesOn() throws Exception {
    succeed(FIT_RISK + " --out %s", road, whole);

    killAndResume(out.resolve(".unfinished"), FIT_RISK + " --workers 1 --out %s", road, out);
  }

  @Test
  void aKilledDrawingGoesOn() throws Exception {
    succeed("roads --count 100 --out %s", whole);

    killAndResume(out.resolve(".unfinished"), "roads --count 100 --out %s", out);
  }

  @Test
  void aKilledGeneralCalibrationGoesOnButNotWithAnotherSumosRecordings() throws Exception {
    Path other = Files.writeString(folder.resolve("other.conf"), ROAD.formatted(250));
    String command = "fit-general %s %s --iterations 1 --recordings %s --out %s";
    Path recordings = folder.resolve("recordings");
    succeed(command, road, other, folder.resolve("first"), whole);
    killAndResume(recordings, command, road, other, recordings, out);
    Path kept = entriesIn(recordings).get(0);
    byte[] recorded = Files.readAllBytes(kept);
    ObjectMapper json = new ObjectMapper();
    JsonNode entry = json.readTree(new GZIPInputStream(new ByteArrayInputStream(recorded)));
    entry.withObject("/provenance/versions").put("sumo", "1.0.0");
    json.writeValue(new GZIPOutputStream(Files.newOutputStream(kept)), entry);

    succeed(command + " --overwrite", road, other, recordings, out);

    assertThat(kept).hasBinaryContent(recorded);
  }

  @Test
  void aWorkerNodeGivesTheSameFilesAsThreads() throws Exception {
    try (WeftProcess node = new WeftProcess("node --roles worker --workers 1")) {
      succeed(FIT_RISK + " --out %s", road, whole);
      String address = node.awaitUp();

      succeed(FIT_RISK + " --join %s --out %s", road, address, out);
    }

    assertThat(out.resolve("trajectories-seed-1002.csv.gz")).isNotEmptyFile();
    assertSameResults();
  }

  /** Kills a command once it has stored a result, which the same command must then use. */
  private void killAndResume(Path store, String line, Object... values) throws Exception {
    try (WeftProcess first = new WeftProcess(line, values)) {
      first.await(() -> !entriesIn(store).isEmpty());
    }
    assertThat(out.resolve(".unfinished")).exists();
    ByteArrayOutputStream console = new ByteArrayOutputStream();
    PrintStream err = System.err;
    System.setErr(new PrintStream(console, true, StandardCharsets.UTF_8));
    try {
      succeed(line, values);
    } finally {
      System.setErr(err);
    }
    assertThat(console.toString(StandardCharsets.UTF_8)).contains("kept from before");
    assertSameResults();
  }

  private void assertSameResults() {
    List<String> names = LockedFolder.namesIn(whole);
    assertThat(LockedFolder.namesIn(out)).isNotEmpty().isEqualTo(names);
    assertThat(out.resolve(".unfinished")).doesNotExist();
    assertSameFiles(
        out, whole, names.stream().filter(name -> name.contains(".")).toArray(String[]::new));
  }

  private static List<Path> entriesIn(Path store) {
    return LockedFolder.namesIn(store).stream()
        .filter(name -> name.endsWith(".json.gz"))
        .map(store::resolve)
        .toList();
  }
}
