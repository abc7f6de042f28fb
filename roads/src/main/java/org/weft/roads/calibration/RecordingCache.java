package org.weft.roads.calibration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.Settings;
import org.weft.model.output.OutputFile;
import org.weft.model.output.WholeFile;
import org.weft.model.scenario.Scenario;

/**
 * Keeps simulated recordings in a folder, so that each is simulated once. A file's name holds a
 * digest of everything that shapes the traffic, so a changed scenario never reuses an old
 * recording.
 */
public final class RecordingCache {
  private static final int FORMAT = 1;
  private static final List<String> SHAPING_BLOCKS =
      List.of(
          "corridor",
          "demand-sheet",
          "fleet",
          "network",
          "run",
          "control",
          "limits",
          "incidents",
          "sumo");

  private final Path folder;
  private final String digest;
  private final JsonMapper json = new JsonMapper();

  private record Stored(int format, Recording recording) {}

  /** Opens a folder, which need not exist yet, for one scenario's recordings. */
  public RecordingCache(Path folder, Scenario scenario) {
    this(folder, scenario, "");
  }

  /** The same, for the recordings of one version of the simulator. */
  public RecordingCache(Path folder, Scenario scenario, String simulatorVersion) {
    this.folder = folder;
    digest = digest(scenario, simulatorVersion);
  }

  /** A run's recording, unless there is none or it is damaged. */
  public Optional<Recording> find(CalibrationRun run) {
    Path file = fileOf(run);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      JsonNode stored = json.readTree(in);
      if (stored.path("format").asInt() > FORMAT) {
        throw new BadInputException(
            file.toString(), "is newer than this version of Weft reads. Upgrade, or delete it.");
      }
      return Optional.ofNullable(json.treeToValue(stored.get("recording"), Recording.class));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  /** Stores a recording whole or not at all. */
  public void put(CalibrationRun run, Recording recording) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try {
      Files.createDirectories(folder);
      try (OutputStream out = new GZIPOutputStream(packed)) {
        json.writeValue(out, new Stored(FORMAT, recording));
      }
      WholeFile.replaceShared(fileOf(run), packed.toByteArray());
    } catch (IOException refused) {
      throw new BadInputException(
          fileOf(run).toString(),
          "cannot be written (" + OutputFile.reason(refused) + "). Choose another folder.");
    }
  }

  private Path fileOf(CalibrationRun run) {
    return folder.resolve(
        "%s-seed-%s-%s.json.gz".formatted(digest, run.seed(), Settings.nameOf(run.programme())));
  }

  private static String digest(Scenario scenario, String simulatorVersion) {
    MessageDigest sha = DigestUtils.getSha256Digest();
    sha.update(simulatorVersion.getBytes(StandardCharsets.UTF_8));
    Config settings = HoconFile.parse(scenario.name(), scenario.bundle().settings());
    for (String block : SHAPING_BLOCKS.stream().filter(settings::hasPath).toList()) {
      String text = settings.getValue(block).render(ConfigRenderOptions.concise());
      sha.update(text.getBytes(StandardCharsets.UTF_8));
    }
    new TreeMap<>(scenario.bundle().files()).values().forEach(sha::update);
    return HexFormat.of().formatHex(sha.digest(), 0, 6);
  }
}
