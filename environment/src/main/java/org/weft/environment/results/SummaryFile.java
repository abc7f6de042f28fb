package org.weft.environment.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.weft.cluster.Versions;
import org.weft.environment.episode.PlantKind;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;
import org.weft.model.input.Settings;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Timing;

/** The {@code summary.json} that says what a folder holds. */
public final class SummaryFile {
  /** The file's name. */
  public static final String NAME = "summary.json";

  /** The key of {@link #build}. */
  public static final String BUILD_DIGEST = "build_digest";

  /** Those of the API's jar, so that a program gets the same digest as the command line. */
  private static final Set<String> MODULES =
      Set.of(
          "model",
          "defaults",
          "cluster",
          "agents",
          "coordinator",
          "environment",
          "sumo",
          "learner",
          "reports",
          "api");

  private static final String WARNINGS = "warnings";

  private static final int FORMAT = 1;
  private static final long MAX_BYTES = 16 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();

  private SummaryFile() {}

  /** A digest of the code that makes results. A version number stays the same across builds. */
  public static String build() {
    return Versions.digestOf(MODULES);
  }

  /** The keys that every kind of folder has. */
  public static ObjectNode start(String kind, ScenarioSet roads, PlantKind plant) {
    ObjectNode summary = JSON.createObjectNode().put("format", FORMAT).put("kind", kind);
    putVersions(summary, Map.of());
    summary.put("scenario", roads.name()).put("plant", Settings.nameOf(plant));
    addWarnings(summary, roads.scenarios().stream().flatMap(r -> r.warnings().stream()).toList());
    if (roads.isSet()) {
      roads.scenarios().forEach(road -> summary.withArrayProperty("roads").add(road.name()));
      return summary;
    }
    Timing timing = roads.first().timing();
    return summary.put("from_s", timing.startS()).put("to_s", timing.endS());
  }

  /** The versions of this process, and those of the workers that take their place. */
  public static Map<String, String> versionsWith(Map<String, String> ofWorkers) {
    Map<String, String> versions = new TreeMap<>(Versions.all());
    versions.putAll(ofWorkers);
    return versions;
  }

  /** Sets {@code versions} to {@link #versionsWith} those of the workers. */
  public static void putVersions(ObjectNode summary, Map<String, String> ofWorkers) {
    versionsWith(ofWorkers).forEach(summary.putObject("versions")::put);
  }

  /** Adds those warnings that a summary lacks. The report and the API read them from there. */
  public static ObjectNode addWarnings(ObjectNode summary, List<String> more) {
    Set<String> all = new LinkedHashSet<>(warningsIn(summary));
    all.addAll(more);
    all.forEach(summary.putArray(WARNINGS)::add);
    return summary;
  }

  /** What the user should know before trusting the results. */
  public static List<String> warningsIn(JsonNode summary) {
    return summary.path(WARNINGS).valueStream().map(JsonNode::asText).toList();
  }

  /** The versions of the programs behind the results. */
  public static Map<String, String> versionsIn(JsonNode summary) {
    Map<String, String> versions = new TreeMap<>();
    summary.path("versions").forEachEntry((name, version) -> versions.put(name, version.asText()));
    return versions;
  }

  /** Writes a folder's summary. */
  public static void write(Path folder, JsonNode summary) {
    SafeFiles.replace(folder.resolve(NAME), bytesOf(summary));
  }

  /** The file's content. */
  public static byte[] bytesOf(JsonNode summary) {
    return (summary.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8);
  }

  /** A folder's summary, if it has one. */
  public static Optional<JsonNode> read(Path folder) {
    Path file = folder.resolve(NAME);
    return Files.exists(file)
        ? Optional.of(parse(file.toString(), InputFiles.read(file, MAX_BYTES)))
        : Optional.empty();
  }

  /** Reads the content, and refuses it if it is damaged or too new. */
  public static JsonNode parse(String place, byte[] content) {
    JsonNode summary;
    try {
      summary = JSON.readTree(InputFiles.decode(place, content));
    } catch (IOException damaged) {
      summary = JSON.missingNode();
    }
    if (!summary.path("format").isInt()) {
      throw new BadInputException(place, "is damaged. Delete it, and add --overwrite.");
    }
    if (summary.path("format").asInt() > FORMAT) {
      throw new BadInputException(place, "is newer than this version of Weft reads. Upgrade Weft.");
    }
    return summary;
  }
}
