package org.weft.model.input;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * A block of HOCON settings. Every getter checks its value, and throws a {@link BadInputException}
 * that names the file, the line and the key.
 */
public final class Settings {
  private final Config config;
  private final String source;
  private final String prefix;

  /** Wraps a resolved configuration. */
  public Settings(Config config) {
    this(config, place(config.origin()));
  }

  /**
   * Wraps a configuration that holds defaults too.
   *
   * @param source the user's file, which a message names in place of a default's origin
   */
  public Settings(Config config, String source) {
    this(config, source, "");
  }

  private Settings(Config config, String source, String prefix) {
    this.source = source;
    this.config = config;
    this.prefix = prefix;
  }

  /** The block as HOCON, in which each value knows its origin. */
  public Config config() {
    return config;
  }

  /** Whether the key has a value other than {@code null}. */
  public boolean has(String key) {
    return config.hasPath(key);
  }

  /** The keys directly in this block, unquoted. */
  public SortedSet<String> keys() {
    return new TreeSet<>(config.root().keySet());
  }

  /** The block under a key. */
  public Settings block(String key) {
    return read(key, "a block in braces", () -> nested(key, config.getConfig(key)));
  }

  /** The list of blocks under a key. */
  public List<Settings> blocks(String key) {
    return read(
        key,
        "a list of blocks, such as [{ ... }]",
        () -> config.getConfigList(key).stream().map(block -> nested(key, block)).toList());
  }

  /** A number between two inclusive bounds. */
  public double number(String key, double min, double max) {
    String wanted = "a number from " + plain(min) + " to " + plain(max);
    double value = read(key, wanted, () -> config.getDouble(key));
    if (!(value >= min && value <= max)) {
      throw mustBe(key, wanted);
    }
    return value;
  }

  /** A whole number between two inclusive bounds. */
  public int integer(String key, int min, int max) {
    String wanted = "a whole number from " + min + " to " + max;
    double value = read(key, wanted, () -> config.getDouble(key));
    if (value != Math.rint(value) || value < min || value > max) {
      throw mustBe(key, wanted);
    }
    return (int) value;
  }

  /** A list of numbers. */
  public List<Double> numbers(String key) {
    return read(key, "a list of numbers", () -> config.getDoubleList(key));
  }

  /** True or false. */
  public boolean flag(String key) {
    return read(key, "true or false", () -> config.getBoolean(key));
  }

  /** A text. */
  public String text(String key) {
    return read(key, "a text", () -> config.getString(key));
  }

  /** A list of texts. */
  public List<String> texts(String key) {
    return read(key, "a list of texts", () -> config.getStringList(key));
  }

  /** Every entry of a block of plain values, as text. */
  public SortedMap<String, String> textsByKey(String key) {
    Settings block = block(key);
    SortedMap<String, String> texts = new TreeMap<>();
    block.keys().forEach(name -> texts.put(name, block.text(ConfigUtil.joinPath(name))));
    return texts;
  }

  /** An enum constant, written in lower case with hyphens. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    List<String> names = Arrays.stream(type.getEnumConstants()).map(Settings::nameOf).toList();
    int index = names.indexOf(text(key));
    if (index < 0) {
      throw mustBe(key, "one of " + String.join(", ", names));
    }
    return type.getEnumConstants()[index];
  }

  /** How users write an enum constant. */
  public static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A positive duration such as {@code 90s} or {@code 10m}. A bare number counts seconds. */
  public Duration duration(String key) {
    String wanted = "a positive duration, such as 30s or 10m";
    Duration duration =
        read(
            key,
            wanted,
            () ->
                config.getString(key).matches("[\\d.]+")
                    ? Duration.ofMillis(Math.round(1000 * config.getDouble(key)))
                    : config.getDuration(key));
    if (duration.toMillis() <= 0 || duration.toDays() > 365) {
      throw mustBe(key, wanted);
    }
    return duration;
  }

  /** A {@link #duration} of whole seconds. */
  public int seconds(String key) {
    Duration duration = duration(key);
    if (duration.toMillis() % 1000 != 0) {
      throw mustBe(key, "a whole number of seconds");
    }
    return (int) duration.toSeconds();
  }

  /** A clock time, in seconds from midnight. */
  public int timeOfDay(String key) {
    return TimeOfDay.parse(text(key)).orElseThrow(() -> mustBe(key, "a time such as \"07:30\""));
  }

  /** Refuses any key of this block that is not listed, and suggests the nearest that is. */
  public void allowOnly(Collection<String> known) {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw error(
            ConfigUtil.joinPath(key), "is not a setting. " + Spelling.suggestion(key, known));
      }
    }
  }

  /** An error at a key, for the caller to throw. The problem follows the key's name. */
  public BadInputException error(String key, String problem) {
    return new BadInputException(placeOf(key), prefix + key + " " + problem.strip());
  }

  /**
   * Like {@link #error}, for settings that conflict. It blames the first that a flag gave, or else
   * the first that is no default.
   */
  public BadInputException errorAmong(List<String> keys, String problem) {
    Comparator<ConfigOrigin> flagsFirst =
        Comparator.comparing((ConfigOrigin origin) -> !isFlag(origin))
            .thenComparing(Settings::isDefault);
    return error(
        Collections.min(keys, Comparator.comparing(key -> nearestValue(key).origin(), flagsFirst)),
        problem);
  }

  /** Whether a value comes from Weft's own defaults. */
  public static boolean isDefault(ConfigOrigin origin) {
    String description = origin.description();
    return description.startsWith("org/weft/defaults")
        || description.startsWith("merge of org/weft/defaults");
  }

  /** The file and line, or the flag, that a value came from. */
  public static String place(ConfigOrigin origin) {
    String first = origin.description().replaceFirst("^merge of (.*?: \\d+|[^,]*).*", "$1");
    return first
        .replaceFirst("^(--.*): \\d+$", "$1")
        .replaceFirst(": (\\d+)(-\\d+)?$", ", line $1");
  }

  private static boolean isFlag(ConfigOrigin origin) {
    return place(origin).startsWith("--");
  }

  private String placeOf(String key) {
    ConfigOrigin origin = nearestValue(key).origin();
    return isDefault(origin) ? source : place(origin);
  }

  /** A key's value, even if it is null. Without one, it is the value that should hold the key. */
  private ConfigValue nearestValue(String key) {
    ConfigValue value = config.root();
    for (String name : ConfigUtil.splitPath(key)) {
      if (!(value instanceof ConfigObject block)) {
        return value;
      }
      ConfigValue inner = block.get(name);
      if (inner == null) {
        return block.values().stream()
            .filter(sibling -> !isDefault(sibling.origin()))
            .min(Comparator.comparingInt(sibling -> sibling.origin().lineNumber()))
            .orElse(block);
      }
      value = inner;
    }
    return value;
  }

  private Settings nested(String key, Config block) {
    return new Settings(block, source, prefix + key + ".");
  }

  private <T> T read(String key, String wanted, Supplier<T> getter) {
    try {
      return getter.get();
    } catch (ConfigException.Missing missing) {
      throw error(key, "is missing. Give " + wanted + ".");
    } catch (ConfigException wrongType) {
      throw mustBe(key, wanted);
    }
  }

  private BadInputException mustBe(String key, String wanted) {
    try {
      return error(key, "must be " + wanted + ", not " + config.getAnyRef(key) + ".");
    } catch (ConfigException parentIsNoBlock) {
      return error(key, "must be " + wanted + ".");
    }
  }

  private static String plain(double bound) {
    return Double.isFinite(bound)
        ? BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString()
        : Double.toString(bound);
  }
}
