package org.weft.model.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import java.util.stream.Stream;
import org.weft.model.input.HoconFile;
import org.weft.model.input.Settings;

/**
 * The commented defaults, which are also the list of known keys. A block that is empty there takes
 * any key, and whoever reads it checks them.
 */
final class Defaults {
  private static final int FORMAT = 1;
  private static final String DISPLAY_STEP = "limits.display-step";
  private static final Config ALL =
      Stream.of(
              "scenario",
              "control",
              "traffic-model",
              "controllers",
              "mpc",
              "sumo",
              "learner",
              "runtime",
              "feed")
          .map(Defaults::read)
          .reduce(ConfigFactory.empty(), Config::withFallback);

  private Defaults() {}

  /** Refuses unknown keys, and adds the defaults. */
  static Config complete(Config given) {
    Config complete = HoconFile.resolve(given.withFallback(ALL));
    if (new Settings(complete).text("limits.unit").equals("mph")) {
      complete = HoconFile.resolve(given.withFallback(read("mph")).withFallback(ALL));
    } else if (!HoconFile.resolve(given.withFallback(ALL.withoutPath(DISPLAY_STEP)))
            .hasPath(DISPLAY_STEP)
        && needsFinerSigns(complete)) {
      complete =
          complete.withValue(
              DISPLAY_STEP,
              ConfigValueFactory.fromAnyRef(5).withOrigin(ALL.getValue(DISPLAY_STEP).origin()));
    }
    Settings settings = new Settings(complete);
    if (settings.integer("format", 1, Integer.MAX_VALUE) > FORMAT) {
      throw settings.error("format", "is newer than this version of Weft reads. Upgrade Weft.");
    }
    complete = SegmentChanges.apply(complete);
    checkKeys(new Settings(complete), ALL.root());
    return complete;
  }

  /** Whether a limit or a step in km/h is one that signs in tens could not show. */
  private static boolean needsFinerSigns(Config complete) {
    Settings limits = new Settings(complete).block("limits");
    return Stream.of("min-speed", "speed-step", "spatial-step", "lane-step")
        .filter(limits::has)
        .map(key -> String.valueOf(limits.config().getAnyRef(key)))
        .anyMatch(value -> value.matches("\\d+(\\.\\d*)?") && Double.parseDouble(value) % 10 != 0);
  }

  private static Config read(String topic) {
    String resource = "org/weft/defaults/" + topic + ".conf";
    return ConfigFactory.parseResources(
        Defaults.class.getClassLoader(),
        resource,
        ConfigParseOptions.defaults().setOriginDescription(resource));
  }

  private static void checkKeys(Settings given, ConfigObject known) {
    given.allowOnly(known.keySet());
    known.forEach(
        (key, value) -> {
          if (value instanceof ConfigObject block && !block.isEmpty()) {
            checkKeys(given.block(ConfigUtil.joinPath(key)), block);
          }
        });
  }
}
