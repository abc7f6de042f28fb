package org.weft.experiments;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.model.control.Tally;
import org.weft.reports.page.RunWarnings;

/**
 * A finished run, as its {@code summary.json} tells it.
 *
 * @param folder the run's folder
 * @param summary the file's content
 */
public record StoredRun(Path folder, JsonNode summary) {
  /** The measure by which controllers are judged first. */
  public static final String TIME_SPENT = "total_time_spent_veh_h";

  /** The time spent beyond free flow. */
  public static final String DELAY = "delay_veh_h";

  /** Encounters with a short time to collision. */
  public static final String CONFLICTS = "conflicts";

  /** The most by which a watched ramp's queue exceeded its storage. */
  public static final String OVERFLOW = "overflow_veh";

  /** The longest queue on a watched ramp. */
  public static final String MAX_QUEUE = "max_queue_veh";

  private static final List<String> EVENTS =
      List.of("collisions", CONFLICTS, "hard_brakes", "teleports");
  private static final List<String> SEGMENT_MEASURES =
      List.of("speed_kmh", "queue_veh", MAX_QUEUE, "risk", "time_loss_veh_h");

  /** The run in a folder, if it is finished. */
  static Optional<StoredRun> read(Path folder) {
    return SummaryFile.read(folder).map(summary -> new StoredRun(folder, summary));
  }

  /** What its user should know before trusting it. */
  public List<String> warnings() {
    return RunWarnings.of(List.of(summary));
  }

  /** Its scenario's name. */
  public String road() {
    return text("scenario");
  }

  /** Its controller's name. */
  public String controller() {
    return text("controller");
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
        summary.path("collisions").asLong(),
        summary.path(CONFLICTS).asLong(),
        summary.path("hard_brakes").asLong(),
        summary.path("teleports").asLong());
  }

  /** One of its measures, by its column's name, or NaN if it has none such. */
  public double measure(String name) {
    return measures(name.contains(".")).getOrDefault(name, Double.NaN);
  }

  /** Its measures by their columns' names, with or without those of each watched segment. */
  Map<String, Double> measures(boolean bySegment) {
    Map<String, Double> measures = new LinkedHashMap<>();
    for (String key : List.of(TIME_SPENT, "reward", "risk", MAX_QUEUE)) {
      measures.put(key, summary.path(key).asDouble(0));
    }
    EVENTS.forEach(key -> measures.put(key, summary.path(key).asDouble()));
    for (Map.Entry<String, JsonNode> segment : summary.path("segments").properties()) {
      JsonNode values = segment.getValue();
      if (bySegment) {
        SEGMENT_MEASURES.forEach(
            key -> measures.put(segment.getKey() + "." + key, values.path(key).asDouble()));
      }
      measures.merge("risk", values.path("risk").asDouble(), Double::sum);
      measures.merge(MAX_QUEUE, values.path(MAX_QUEUE).asDouble(), Math::max);
    }
    measures.put(DELAY, summary.path(DELAY).asDouble(Double.NaN));
    measures.put(OVERFLOW, summary.path(OVERFLOW).asDouble(Double.NaN));
    measures.put("waiting_veh", tally().waiting());
    return measures;
  }

  boolean isExternal() {
    return summary.path("external").asBoolean();
  }

  Map<String, String> versions() {
    return SummaryFile.versionsIn(summary);
  }

  String text(String key) {
    return summary.path(key).asText();
  }
}
