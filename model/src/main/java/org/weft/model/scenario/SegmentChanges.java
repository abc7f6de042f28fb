package org.weft.model.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.List;
import org.weft.model.input.Settings;
import org.weft.model.input.Spelling;

/**
 * Settings that address a segment by its id, such as {@code corridor.segments.g1.gantry}. HOCON
 * would let such a block replace the whole list, so it waits under a key of its own until all
 * settings have been merged.
 */
public final class SegmentChanges {
  private static final String SEGMENTS = "corridor.segments";
  private static final String WAITING = "corridor.segment-changes";

  private SegmentChanges() {}

  /** Makes some settings safe to merge over others. */
  public static Config setAside(Config overrides) {
    if (overrides.root().get("corridor") instanceof ConfigObject corridor
        && corridor.get("segments") instanceof ConfigObject byId) {
      return byId.atPath(WAITING).withFallback(overrides.withoutPath(SEGMENTS));
    }
    return overrides;
  }

  /** A key as the user wrote it. */
  public static String asWritten(String key) {
    return key.replace(WAITING, SEGMENTS);
  }

  /** Puts what was set aside into the list of segments. */
  static Config apply(Config resolved) {
    if (!resolved.hasPath(WAITING)) {
      return resolved;
    }
    Settings changes = new Settings(resolved).block(WAITING);
    Settings written = new Settings(changes.config().atPath(SEGMENTS)).block(SEGMENTS);
    List<Settings> segments = new Settings(resolved).blocks(SEGMENTS);
    List<String> ids = segments.stream().map(segment -> segment.text("id")).toList();
    List<ConfigObject> changed =
        new ArrayList<>(segments.stream().map(segment -> segment.config().root()).toList());
    for (String id : written.keys()) {
      String key = ConfigUtil.joinPath(id);
      int index = ids.indexOf(id);
      if (index < 0) {
        throw written.error(
            key,
            "names no segment of %s. %s"
                .formatted(
                    Settings.place(resolved.getValue(SEGMENTS).origin()),
                    Spelling.suggestion(id, ids)));
      }
      changed.set(index, written.block(key).config().root().withFallback(changed.get(index)));
    }
    ConfigOrigin origin = changes.config().origin();
    return resolved
        .withoutPath(WAITING)
        .withValue(SEGMENTS, ConfigValueFactory.fromIterable(changed).withOrigin(origin));
  }
}
