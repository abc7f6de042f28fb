package org.weft.learner.actor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.results.SummaryFile;
import org.weft.learner.fit.FitState;
import org.weft.learner.training.LearnerSnapshot;
import org.weft.learner.training.PolicyFile;
import org.weft.learner.training.Recipe;
import org.weft.learner.training.TrainingRecord;
import org.weft.learner.training.TrainingStage;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.store.Digest;
import org.weft.model.store.Provenance;

/**
 * A training between two rounds or updates. On disk it is a zip file with a versioned summary.
 *
 * @param place where it was read from
 * @param summary what was being trained, and how far it has come
 * @param snapshot the learner's state, which counts the episodes of the critic and PPO
 * @param episodesCsv the rows of the episodes learnt from
 * @param validation how earlier checkpoints did, if they were evaluated
 */
public record Checkpoint(
    String place,
    JsonNode summary,
    LearnerSnapshot snapshot,
    String episodesCsv,
    Optional<ValidationHistory> validation) {
  private static final String BEST_POLICY = "best.weft";
  private static final String USERS_SETTINGS = "user_settings";
  private static final String TRACES_DIGEST = "traces_digest";
  private static final List<String> FLAGS =
      List.of("controller", "plant", "seed", "faults_digest", TRACES_DIGEST);
  private static final int MAX_BYTES = 1 << 30;
  private static final List<String> PARTS =
      List.of(
          SummaryFile.NAME,
          "trainer.bin",
          CheckpointEntries.POLICY,
          "previous.weft",
          "episodes.csv",
          BEST_POLICY);

  static Checkpoint of(
      TrainingPlan training,
      LearnerSnapshot snapshot,
      String episodesCsv,
      Collection<String> usersSettings,
      List<String> warnings) {
    ObjectNode summary = describe(training).put("episodes", snapshot.episodes());

    SummaryFile.addWarnings(summary, warnings);
    usersSettings.forEach(summary.putArray(USERS_SETTINGS)::add);
    return new Checkpoint("", summary, snapshot, episodesCsv, Optional.empty());
  }

  /** The same, with the finished rounds and the scores of the checkpoint that it went on from. */
  Checkpoint withHistoryOf(Checkpoint earlier) {
    ObjectNode changed = summary.deepCopy();
    RecipeSummary.copyRounds(earlier.summary, changed);
    changed.put("episodes", collectedIn(changed) + snapshot.episodes());
    return new Checkpoint(place, changed, snapshot, episodesCsv, validation)
        .with(earlier.validation);
  }

  /**
   * The history after one more round, for {@link #withHistoryOf}. Its snapshot is still the old.
   */
  Checkpoint afterRound(String rows, Map<TrainingStage, List<FitState>> fits, List<String> roles) {
    ObjectNode changed = summary.deepCopy();
    RecipeSummary.finishRound(changed, fits, roles);
    return new Checkpoint(place, changed, snapshot, rows, validation);
  }

  /** How many episodes it has had, in all stages. */
  public int episodes() {
    return summary.path("episodes").asInt();
  }

  /** What its policy comes from: the name of a stage, or {@link ValidationHistory#START}. */
  public String stage() {
    if (snapshot.episodes() > 0) {
      return Settings.nameOf(
          snapshot.episodes() > recipe().criticEpisodes()
              ? TrainingStage.PPO
              : TrainingStage.CRITIC);
    }
    return finishedRounds() > 0 && recipe().has(TrainingStage.DISTIL)
        ? Settings.nameOf(TrainingStage.DISTIL)
        : ValidationHistory.START;
  }

  Recipe recipe() {
    return RecipeSummary.read(summary);
  }

  int finishedRounds() {
    return RecipeSummary.finishedRounds(summary);
  }

  GivenTraces traces() {
    return new GivenTraces(List.of(), summary.path(TRACES_DIGEST).asText());
  }

  private static int collectedIn(JsonNode summary) {
    return RecipeSummary.read(summary).collectedIn(RecipeSummary.finishedRounds(summary));
  }

  /** The same, with the scores of a validation. */
  public Checkpoint with(Optional<ValidationHistory> history) {
    ObjectNode changed = summary.deepCopy();
    history.ifPresent(scores -> scores.putInto(changed));
    return new Checkpoint(place, changed, snapshot, episodesCsv, history);
  }

  /**
   * The policy that the training has to offer: the best that was evaluated, or else the newest.
   * Until the training ends, the file says how far it has come.
   */
  byte[] policy() {
    byte[] content = validation.map(ValidationHistory::bestPolicy).orElse(snapshot.policy());
    // A round on given traces has no episodes, and yet the policy is unfinished without it.
    boolean lacksRound = finishedRounds() < recipe().rounds().size();
    int planned = Math.max(plannedEpisodes(), lacksRound ? episodes() + 1 : 0);
    if (episodes() >= planned) {
      return content;
    }
    PolicyFile file = PolicyFile.read(place, content);
    // A file of an earlier format stays as it is, and its folder tells the same.
    return file.training()
        .map(own -> new TrainingRecord(own.timings(), episodes(), planned))
        .map(file::with)
        .orElse(content);
  }

  static ObjectNode describe(TrainingPlan training) {
    ObjectNode summary =
        SummaryFile.start("training", training.roads(), training.plant())
            .put("controller", training.controller())
            .put("seed", training.seed())
            .put("planned_episodes", training.plannedEpisodes())
            .put("faults_digest", training.faultsDigest())
            .put(TRACES_DIGEST, training.traces().digest())
            .put(SummaryFile.BUILD_DIGEST, SummaryFile.build());
    RecipeSummary.put(training.recipe(), summary);
    return summary;
  }

  String scenarioName() {
    return summary.path("scenario").asText();
  }

  /** The roads of its set, or none if it was trained on one scenario. */
  List<String> roads() {
    return summary.path("roads").valueStream().map(JsonNode::asText).toList();
  }

  /** The settings that the user gave when the training began. Version 0.1.0 did not list them. */
  Collection<String> usersSettings() {
    return summary.path(USERS_SETTINGS).valueStream().map(JsonNode::asText).toList();
  }

  List<String> warnings() {
    return SummaryFile.warningsIn(summary);
  }

  /** Whether this build of Weft wrote it. */
  public boolean isFromThisBuild() {
    return summary.path(SummaryFile.BUILD_DIGEST).asText().equals(SummaryFile.build());
  }

  /** The plant that it was trained on. */
  public PlantKind plant() {
    return PlantKind.valueOf(summary.path("plant").asText().toUpperCase(Locale.ROOT));
  }

  /** Its training's seed. */
  public long seed() {
    return summary.path("seed").asLong();
  }

  /** How many episodes its training was to have. */
  public int plannedEpisodes() {
    return summary.path("planned_episodes").asInt();
  }

  /** The first flag in which a training differs from the one that it belongs to. */
  String firstDifference(TrainingPlan training) {
    JsonNode asked = describe(training);
    return FLAGS.stream()
        .filter(key -> !asked.path(key).asText().equals(summary.path(key).asText()))
        .map(key -> "--" + key.replace("_digest", ""))
        .findFirst()
        .orElseThrow();
  }

  /** What a training's summary says that it is made from. A training outlives versions of Weft. */
  static Provenance provenanceIn(JsonNode summary) {
    Map<String, String> versions = new TreeMap<>(SummaryFile.versionsIn(summary));
    versions.remove("weft");
    String flags = FLAGS.stream().map(key -> summary.path(key).asText()).toList().toString();
    return new Provenance(
        Digest.of(flags), summary.path(SummaryFile.BUILD_DIGEST).asText(), "", versions);
  }

  Checkpoint madeBy(Map<String, String> versions) {
    ObjectNode changed = summary.deepCopy();
    SummaryFile.putVersions(changed, versions);
    return new Checkpoint(place, changed, snapshot, episodesCsv, validation);
  }

  byte[] toBytes() {
    List<byte[]> contents =
        new ArrayList<>(
            List.of(
                SummaryFile.bytesOf(summary),
                snapshot.trainer(),
                snapshot.policy(),
                snapshot.previousPolicy(),
                episodesCsv.getBytes(StandardCharsets.UTF_8)));
    validation.ifPresent(history -> contents.add(history.bestPolicy()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (int i = 0; i < contents.size(); i++) {
        ZipEntry entry = new ZipEntry(PARTS.get(i));
        // Undated, so that a repeat gives the same bytes.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(contents.get(i));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  static Checkpoint read(Path file) {
    Map<String, byte[]> parts = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!PARTS.contains(entry.getName()) || parts.containsKey(entry.getName())) {
          throw damaged(file);
        }
        parts.put(entry.getName(), zip.readNBytes(MAX_BYTES));
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      throw damaged(file);
    }
    IntFunction<byte[]> part =
        i -> Optional.ofNullable(parts.get(PARTS.get(i))).orElseThrow(() -> damaged(file));
    JsonNode summary = SummaryFile.parse(file.toString(), part.apply(0));
    boolean knownPlant =
        Stream.of(PlantKind.values())
            .map(Settings::nameOf)
            .anyMatch(summary.path("plant").asText()::equals);
    int rollouts;
    try {
      rollouts = summary.path("episodes").asInt(-1) - collectedIn(summary);
    } catch (IllegalArgumentException malformed) {
      throw damaged(file);
    }
    if (!knownPlant || rollouts < 0) {
      throw damaged(file);
    }
    LearnerSnapshot snapshot =
        new LearnerSnapshot(rollouts, part.apply(1), part.apply(2), part.apply(3));
    Optional<ValidationHistory> validation =
        summary.has(ValidationHistory.KEY)
            ? ValidationHistory.read(summary, part.apply(5))
            : Optional.empty();
    String episodesCsv = new String(part.apply(4), StandardCharsets.UTF_8);
    return new Checkpoint(file.toString(), summary, snapshot, episodesCsv, validation);
  }

  private static BadInputException damaged(Path file) {
    return new BadInputException(
        file.toString(), "is damaged. Delete it to resume from the checkpoint before it.");
  }
}
