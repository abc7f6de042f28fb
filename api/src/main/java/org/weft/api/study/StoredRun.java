package org.weft.api.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.environment.results.DiagnosisFigures;
import org.weft.environment.results.SummaryFile;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Tally;
import org.weft.model.scenario.Scenario;
import org.weft.model.store.Provenance;

/**
 * A finished run, as its {@code summary.json} tells it.
 *
 * @param folder the run's folder
 * @param summary the file's content
 */
public record StoredRun(Path folder, JsonNode summary) {
  /** The measure by which controllers are compared first. */
  public static final String TIME_SPENT = "total_time_spent_veh_h";

  /** The time spent beyond free flow. */
  public static final String DELAY = "delay_veh_h";

  /** The part of the delay that is spent on the mainline and the ramps. */
  public static final String ROAD_DELAY = "road_delay_veh_h";

  /** The rest of the delay. */
  public static final String WAITING_TO_ENTER = "waiting_to_enter_veh_h";

  /** Encounters with a short time to collision. */
  public static final String CONFLICTS = "conflicts";

  /** Times that a vehicle braked hard. */
  public static final String HARD_BRAKES = "hard_brakes";

  /** The most by which a ramp's queue exceeded its storage. */
  public static final String OVERFLOW = "overflow_veh";

  /** The longest queue on a ramp. */
  public static final String MAX_QUEUE = "max_queue_veh";

  /** The longest that one vehicle waited on a ramp. */
  public static final String MAX_WAIT = "max_wait_s";

  static final String INPUTS_DIGEST = "inputs_digest";
  static final String TRAFFIC_DIGEST = "traffic_digest";
  static final String PLUG_IN_DIGEST = "plug_in_digest";
  static final String CONDITIONS = "conditions";

  private static final List<String> FIRST_MEASURES =
      List.of(
          TIME_SPENT,
          "reward",
          "risk",
          MAX_QUEUE,
          "collisions",
          CONFLICTS,
          HARD_BRAKES,
          "teleports");
  private static final List<String> SEGMENT_MEASURES =
      List.of("speed_kmh", "queue_veh", MAX_QUEUE, "risk", "time_loss_veh_h");

  /** The run in a folder, if it is finished. */
  static Optional<StoredRun> read(Path folder) {
    return SummaryFile.read(folder).map(summary -> new StoredRun(folder, summary));
  }

  /** What its user should know before trusting it. */
  public List<String> warnings() {
    return SummaryFile.warningsIn(summary);
  }

  /** Its scenario's name. */
  public String road() {
    return text("scenario");
  }

  /** Its controller's name. */
  public String controller() {
    return text("controller");
  }

  /** Its variant's name, which is its controller's unless the user gave another. */
  public String variant() {
    return RunLabel.of(this).variant();
  }

  /** What really arrived, such as 1.5 or random1. */
  public String demand() {
    return text("demand");
  }

  /** Its seed. */
  public long seed() {
    return summary.path("seed").asLong();
  }

  /** The policy that its agents had, if it had any. */
  public Optional<String> policy() {
    return Optional.of(text("policy")).filter(label -> !label.isEmpty());
  }

  /** The counts at its end. */
  public Tally tally() {
    JsonNode vehicles = summary.path("vehicles");
    return new Tally(
        vehicles.path("demanded").asDouble(),
        vehicles.path("arrived").asDouble(),
        vehicles.path("on_road").asDouble(),
        vehicles.path("waiting").asDouble(),
        summary.path("collisions").asLong(Tally.NOT_MEASURED),
        summary.path(CONFLICTS).asLong(Tally.NOT_MEASURED),
        summary.path(HARD_BRAKES).asLong(Tally.NOT_MEASURED),
        summary.path("teleports").asLong(Tally.NOT_MEASURED),
        summary.path("places").valueStream().map(StoredRun::eventsOf).toList(),
        summary
            .path("entries")
            .propertyStream()
            .filter(entry -> entry.getValue().hasNonNull(MAX_WAIT))
            .map(entry -> waitOf(entry.getKey(), entry.getValue()))
            .toList());
  }

  /** Where its delay was, and who bore it. */
  public Diagnosis diagnosis() {
    return DiagnosisFigures.in(summary);
  }

  /** One of its measures, by its column's name, or NaN if it was not measured. */
  public double measure(String name) {
    return measures(name.contains(".")).getOrDefault(name, Double.NaN);
  }

  /** Its measures by their columns' names, with or without those of each watched segment. */
  Map<String, Double> measures(boolean bySegment) {
    Map<String, Double> measures = new LinkedHashMap<>();
    FIRST_MEASURES.forEach(key -> measures.put(key, number(summary, key)));
    if (bySegment) {
      summary
          .path("segments")
          .forEachEntry(
              (id, segment) ->
                  SEGMENT_MEASURES.forEach(
                      key -> measures.put(id + "." + key, number(segment, key))));
    }
    List.of(DELAY, OVERFLOW).forEach(key -> measures.put(key, number(summary, key)));
    measures.put("waiting_veh", number(summary.path("vehicles"), "waiting"));
    List.of(ROAD_DELAY, WAITING_TO_ENTER, MAX_WAIT)
        .forEach(key -> measures.put(key, number(summary, key)));
    DiagnosisFigures.MEASURES.forEach(key -> measures.put(key, number(summary, key)));
    return measures;
  }

  /** A figure of a summary or of a part of one, or NaN if it is blank. */
  static double number(JsonNode figures, String key) {
    return figures.path(key).asDouble(Double.NaN);
  }

  private static Tally.PlaceEvents eventsOf(JsonNode place) {
    String kind = place.path("kind").asText().replace('-', '_').toUpperCase(Locale.ROOT);
    return new Tally.PlaceEvents(
        Tally.PlaceEvents.Kind.valueOf(kind),
        place.path("id").asText(),
        place.path(CONFLICTS).asLong(),
        place.path(HARD_BRAKES).asLong());
  }

  private static Tally.EntryWait waitOf(String id, JsonNode entry) {
    return new Tally.EntryWait(id, number(entry, MAX_WAIT), number(entry, WAITING_TO_ENTER));
  }

  boolean isExternal() {
    return summary.path("external").asBoolean();
  }

  Provenance provenance() {
    return new Provenance(
        text(INPUTS_DIGEST), text(SummaryFile.BUILD_DIGEST), text(PLUG_IN_DIGEST), versions());
  }

  boolean isFromThisBuild() {
    return text(SummaryFile.BUILD_DIGEST).equals(SummaryFile.build());
  }

  /** Whether it was on a road of that name, at its demand. */
  boolean isOn(Scenario road) {
    return road().equals(road.name()) && demand().equals(RunSpec.demandOf(road));
  }

  /** Whether it had the road, traffic and plant that another run is to have. */
  boolean hasTrafficOf(RunSpec planned) {
    return isOn(planned.scenario()) && trafficDigest().equals(planned.trafficDigest());
  }

  /** Equal for two runs on one seed that must have met the same vehicles. */
  String trafficDigest() {
    return text(TRAFFIC_DIGEST);
  }

  /** Whether its reward has the terms and the weights of another run's. */
  boolean hasRewardOf(StoredRun other) {
    JsonNode own = summary.path(CONDITIONS);
    return Stream.of("objective", "weights", "reward")
        .allMatch(block -> own.path(block).equals(other.summary.path(CONDITIONS).path(block)));
  }

  /** In what it differs from a run on its seed: faults, or blocks of settings. */
  List<String> conditionsUnlike(RunSpec planned) {
    JsonNode own = summary.path(CONDITIONS);
    return planned.conditions().entrySet().stream()
        .filter(condition -> !condition.getValue().equals(own.path(condition.getKey()).asText()))
        .map(Map.Entry::getKey)
        .map(name -> name.equals("faults") ? name : "\"" + name + "\" settings")
        .toList();
  }

  Map<String, String> versions() {
    return SummaryFile.versionsIn(summary);
  }

  private String text(String key) {
    return summary.path(key).asText();
  }
}
