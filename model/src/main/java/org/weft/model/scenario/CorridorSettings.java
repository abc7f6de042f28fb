package org.weft.model.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.weft.model.input.Settings;
import org.weft.model.road.Corridor;
import org.weft.model.road.OffRamp;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;

/** Reads a scenario's {@code corridor} block. The SUMO plant reads the keys that name edges. */
final class CorridorSettings {
  private final Settings corridor;
  private final Set<String> segmentIds = new HashSet<>();
  private final Set<String> rampIds = new HashSet<>(Set.of(Corridor.MAIN_ENTRY, "time"));

  private CorridorSettings(Settings corridor) {
    this.corridor = corridor;
  }

  static Corridor read(Settings corridor) {
    List<Settings> blocks = corridor.blocks("segments");
    if (blocks.isEmpty() || blocks.size() > RoadSize.MOST_SEGMENTS) {
      throw corridor.error(
          "segments", "must list from 1 to " + RoadSize.MOST_SEGMENTS + " segments.");
    }
    CorridorSettings reader = new CorridorSettings(corridor);
    List<Segment> segments = new ArrayList<>();
    blocks.forEach(block -> segments.add(reader.segment(block)));
    return new Corridor(segments, corridor.number("ramp-speed-limit", 10, 200));
  }

  private Segment segment(Settings block) {
    block.allowOnly(
        List.of(
            "id",
            "length",
            "lanes",
            "speed-limit",
            "gantry",
            "on-ramp",
            "off-ramp",
            "risk",
            "edges"));
    return new Segment(
        uniqueId(block, segmentIds),
        block.number("length", 20, 50_000),
        block.integer("lanes", 1, 9),
        (block.has("speed-limit") ? block : corridor).number("speed-limit", 20, 200),
        block.has("gantry") && block.flag("gantry"),
        optionalBlock(block, "on-ramp").map(this::onRamp),
        optionalBlock(block, "off-ramp").map(this::offRamp),
        block.has("risk") ? Optional.of(block.text("risk")) : Optional.empty());
  }

  private OnRamp onRamp(Settings block) {
    block.allowOnly(List.of("id", "metered", "storage", "capacity", "edges", "meter-edge"));
    return new OnRamp(
        uniqueId(block, rampIds),
        block.has("metered") && block.flag("metered"),
        block.has("storage")
            ? block.integer("storage", 1, 10_000)
            : corridor.integer("ramp-storage", 1, 10_000),
        block.has("capacity")
            ? block.number("capacity", 100, 20_000)
            : corridor.number("ramp-capacity", 100, 20_000));
  }

  private OffRamp offRamp(Settings block) {
    block.allowOnly(List.of("id", "edges"));
    return new OffRamp(uniqueId(block, rampIds));
  }

  private static Optional<Settings> optionalBlock(Settings parent, String key) {
    return parent.has(key) ? Optional.of(parent.block(key)) : Optional.empty();
  }

  private static String uniqueId(Settings block, Set<String> taken) {
    String id = block.text("id");
    if (id.isBlank() || !id.equals(id.strip()) || id.chars().anyMatch(Character::isISOControl)) {
      throw block.error("id", "must be a name on one line, without spaces around it.");
    }
    if (!taken.add(id)) {
      throw block.error("id", "\"" + id + "\" is taken. Choose another.");
    }
    return id;
  }
}
