package org.weft.api;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Scenarios;
import org.weft.model.table.CsvWriter;

/**
 * Builds a scenario in code, from upstream to downstream. A gantry or a ramp belongs to the last
 * segment. {@code docs/roads/scenarios.md} explains the parts and the settings.
 *
 * <pre>{@code
 * Scenario road = new ScenarioBuilder("merge")
 *     .segment("approach", 800, 3).gantry()
 *     .segment("merge", 250, 4).meteredRamp("on", 60)
 *     .segment("beyond", 600, 3)
 *     .demand("07:00", Map.of("main", 4800, "on", 1200))
 *     .demand("07:30", Map.of("main", 3000, "on", 600))
 *     .set("corridor.speed-limit=100")
 *     .build();
 * }</pre>
 */
public final class ScenarioBuilder {
  private static final String DEMAND_FILE = "demand.csv";

  private final String name;
  private final List<Map<String, Object>> segments = new ArrayList<>();
  private final Map<String, Map<String, Number>> flowsByTime = new LinkedHashMap<>();
  private Config settings = ConfigFactory.empty();

  /** Starts an empty road. The name appears in results, and names the road's folder in a set's. */
  public ScenarioBuilder(String name) {
    if (name.isEmpty() || !name.equals(ScenarioBundle.plainName(name))) {
      throw new BadInputException(name, "cannot name a road. Use letters, digits and hyphens.");
    }
    this.name = name;
  }

  /**
   * Loads a scenario instead.
   *
   * @param fileOrName a file, a folder that holds {@code scenario.conf}, or a shipped name
   * @param assignments settings as {@code key=value}
   * @throws BadInputException if the scenario is wrong
   */
  public static Scenario load(String fileOrName, String... assignments) {
    ShippedFiles.install();
    return Scenarios.load(fileOrName, assignments);
  }

  /** Adds a stretch of mainline. */
  public ScenarioBuilder segment(String id, double lengthM, int lanes) {
    segments.add(new HashMap<>(Map.of("id", id, "length", lengthM, "lanes", lanes)));
    return this;
  }

  /** Puts a speed sign over each lane. */
  public ScenarioBuilder gantry() {
    return with("gantry", true);
  }

  /** Adds an on-ramp without a meter, at the segment's start. */
  public ScenarioBuilder onRamp(String id) {
    return with("on-ramp", Map.of("id", id));
  }

  /** Adds an on-ramp with a meter, behind which some vehicles can queue. */
  public ScenarioBuilder meteredRamp(String id, int storageVeh) {
    return with("on-ramp", Map.of("id", id, "metered", true, "storage", storageVeh));
  }

  /** Adds an off-ramp at the segment's end. */
  public ScenarioBuilder offRamp(String id) {
    return with("off-ramp", Map.of("id", id));
  }

  /** Names the segment's built-in risk equations, such as {@code WS6}. */
  public ScenarioBuilder risk(String equations) {
    return with("risk", equations);
  }

  /**
   * Adds a row of the demand table. It holds until the next, and the last as long as the one
   * before.
   *
   * @param time when it starts, as HH:MM
   * @param flowsVehH by {@code main} and each ramp's id
   */
  public ScenarioBuilder demand(String time, Map<String, ? extends Number> flowsVehH) {
    flowsByTime.put(time, Map.copyOf(flowsVehH));
    return this;
  }

  /** Changes a setting, given as {@code key=value}. */
  public ScenarioBuilder set(String assignment) {
    settings = Scenarios.parseAssignment("--set " + assignment, assignment).withFallback(settings);
    return this;
  }

  /**
   * The scenario.
   *
   * @throws BadInputException if a part or a setting is wrong
   */
  public Scenario build() {
    Config road =
        ConfigFactory.parseMap(Map.of("corridor.segments", segments, "demand", DEMAND_FILE));
    String text = road.withFallback(settings).root().render(ConfigRenderOptions.concise());
    return Scenario.of(new ScenarioBundle(name, text, Map.of(DEMAND_FILE, demandTable())));
  }

  private ScenarioBuilder with(String key, Object value) {
    if (segments.isEmpty()) {
      throw new BadInputException(name, "has no segment yet. Add one before its " + key + ".");
    }
    segments.get(segments.size() - 1).put(key, value);
    return this;
  }

  private byte[] demandTable() {
    Set<String> ids = new TreeSet<>();
    flowsByTime.values().forEach(flows -> ids.addAll(flows.keySet()));
    StringWriter text = new StringWriter();
    try (CsvWriter table =
        CsvWriter.to(text, Stream.concat(Stream.of("time"), ids.stream()).toList())) {
      flowsByTime.forEach(
          (time, flows) -> {
            List<@Nullable Object> row = new ArrayList<>(List.of(time));
            ids.forEach(id -> row.add(flows.get(id)));
            table.row(row);
          });
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }
}
