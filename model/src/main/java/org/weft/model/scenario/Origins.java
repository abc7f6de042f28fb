package org.weft.model.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOriginFactory;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.weft.model.input.Settings;

/**
 * Carries the flag or line that gave each setting through a bundle. The bundle's own text is one
 * that the user never saw, so its line numbers must not appear in messages.
 */
final class Origins {
  private Origins() {}

  /** The origin of each setting that is no default, by its path. */
  static Map<String, String> of(Config config) {
    Map<String, String> origins = new TreeMap<>();
    collect("", config.root(), origins);
    return origins;
  }

  /** Gives settings their origins back. One without any is put down to the scenario as a whole. */
  static Config restore(Config config, ScenarioBundle bundle) {
    return ((ConfigObject) restore("", config.root(), bundle.origins(), bundle.name())).toConfig();
  }

  private static void collect(String path, ConfigValue value, Map<String, String> origins) {
    if (value instanceof ConfigObject block) {
      block.forEach((key, inner) -> collect(path + "." + key, inner, origins));
    } else if (!Settings.isDefault(value.origin())) {
      origins.put(path, value.origin().description());
    }
  }

  private static ConfigValue restore(
      String path, ConfigValue value, Map<String, String> origins, String outer) {
    if (!(value instanceof ConfigObject) && Settings.isDefault(value.origin())) {
      return value;
    }
    String origin = origins.getOrDefault(path, outer);
    ConfigValue restored = value;
    if (value instanceof ConfigObject block) {
      Map<String, ConfigValue> values = new HashMap<>();
      block.forEach(
          (key, inner) -> values.put(key, restore(path + "." + key, inner, origins, origin)));
      restored = ConfigValueFactory.fromMap(values);
    } else if (value instanceof ConfigList list) {
      restored =
          ConfigValueFactory.fromIterable(
              list.stream().map(inner -> restore(path, inner, origins, origin)).toList());
    }
    return restored.withOrigin(ConfigOriginFactory.newSimple(origin));
  }
}
