package org.weft.model.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Works out what a {@link FolderManifest} would say of a folder that has none, or an old one. */
final class EarlierFolders {
  private static final String SUMMARY = "summary.json";
  private static final Map<String, String> BY_KIND =
      Map.of(
          "run",
          "scenario sumo commands.csv guard.csv cells.csv queues.csv risk.csv faults.csv agents.csv",
          "training",
          "scenario checkpoints policy.weft episodes.csv",
          "comparison",
          "scenario training runs.csv roads.csv places.csv comparison.csv",
          "sweep",
          "scenario runs.csv roads.csv places.csv sweep.csv",
          "calibration",
          "calibration.conf series.csv recordings",
          "risk-fit",
          "samples.csv models.csv coefficients.csv roc.csv importances.csv trajectories-seed-*");

  /** How the scenarios from {@code import} and from detector data begin. */
  private static final List<String> SCENARIO_HEADINGS =
      List.of("# Written by weft ", "# The road between the detector stations.");

  /** The depth of ROAD/demand-D/CONTROLLER/seed-N below ROAD. */
  private static final int RUN_DEPTH = 3;

  /** Stands for the unknown original of an edited file, and matches no content. */
  private static final String EDITED = "edited";

  /** Copying a folder renews its files' times in any order. Only sources get no such allowance. */
  private static final Duration COPYING_TIME = Duration.ofMinutes(1);

  private EarlierFolders() {}

  /**
   * Weft's entries in a folder without a manifest: one from version 0.1.0, one inside a comparison,
   * or a copy without the hidden files.
   */
  static List<String> namesIn(Path folder) throws IOException {
    List<String> names = new ArrayList<>(bySummary(folder));
    String heading = startOf(folder.resolve("scenario.conf"));
    if (SCENARIO_HEADINGS.stream().anyMatch(heading::startsWith)) {
      names.addAll(List.of("scenario.conf", "demand.csv"));
    }
    if (startOf(folder.resolve("scenario/scenario.conf")).startsWith("# Resolved with {")) {
      names.add("scenario");
    }
    List<String> certificates = List.of("node.p12", "authority.p12");
    if (certificates.stream().allMatch(name -> Files.exists(folder.resolve(name)))) {
      names.addAll(certificates);
    }
    // A calibration or a training that was stopped early has no summary.
    if (holds(folder.resolve("recordings"), 1, ".*-seed--?\\d+\\.json\\.gz")) {
      names.add("recordings");
    }
    if (holds(folder.resolve("checkpoints"), 1, "episode-\\d{9}\\.zip")) {
      names.addAll(List.of("checkpoints", "policy.weft", "episodes.csv"));
    }
    return names;
  }

  private static List<String> bySummary(Path folder) throws IOException {
    JsonNode summary = summaryIn(folder);
    String kind = summary.path("kind").asText();
    String ofKind = BY_KIND.get(kind);
    if (ofKind == null || !summary.path("format").isInt()) {
      return List.of();
    }
    List<String> names = new ArrayList<>(List.of(SUMMARY, "report.html"));
    names.addAll(List.of(ofKind.split(" ", -1)));
    summary.path("equation_files").forEach(file -> names.add(file.asText()));
    if (kind.equals("comparison") || kind.equals("sweep")) {
      for (String name : LockedFolder.namesIn(folder)) {
        if (holds(folder.resolve(name), RUN_DEPTH, "seed--?\\d+")) {
          names.add(name);
        }
      }
    }
    return names;
  }

  private static JsonNode summaryIn(Path folder) throws IOException {
    Path file = folder.resolve(SUMMARY);
    if (!Files.isRegularFile(file)) {
      return MissingNode.getInstance();
    }
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (JacksonException notWefts) {
      return MissingNode.getInstance();
    }
  }

  private static String startOf(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return new String(bytes.readNBytes(80), StandardCharsets.UTF_8);
    }
  }

  private static boolean holds(Path folder, int depth, String nameRegex) throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> paths = Files.walk(folder, depth)) {
      return paths.anyMatch(path -> String.valueOf(path.getFileName()).matches(nameRegex));
    }
  }

  /**
   * The checksums that a manifest of format 1 lacks. Weft wrote it when a command ended, so a
   * settings file or a table that is younger has been edited.
   */
  static Map<String, String> checksumsIn(Path folder, List<String> names, FileTime written)
      throws IOException {
    Map<String, String> checksums = new HashMap<>();
    for (String path : FolderManifest.filesIn(folder, NamePatterns.anyOf(names))) {
      if (path.endsWith(".conf") || path.endsWith(".csv")) {
        Path file = folder.resolve(path);
        Instant latest =
            endOfWriting(folder, path, written.toInstant())
                .plus(FolderManifest.isSource(file) ? Duration.ZERO : COPYING_TIME);
        checksums.put(
            path, timeOf(file).isAfter(latest) ? EDITED : FolderManifest.checksumOf(file));
      }
    }
    return checksums;
  }

  /** A killed command left the manifest of its start, but each finished part has a summary. */
  private static Instant endOfWriting(Path folder, String path, Instant manifest)
      throws IOException {
    Instant end = manifest;
    for (Path part = Path.of(path); part != null; part = part.getParent()) {
      Path summary = folder.resolve(part).resolveSibling(SUMMARY);
      if (Files.exists(summary) && timeOf(summary).isAfter(end)) {
        end = timeOf(summary);
      }
    }
    return end;
  }

  private static Instant timeOf(Path file) throws IOException {
    return Files.getLastModifiedTime(file).toInstant();
  }
}
