package org.weft.roads.calibration.field;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.weft.roads.calibration.DroppedReadings;

/** What was assumed, dropped or found doubtful while detector data was read. */
final class ReadingLog {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, DroppedReadings> dropped = new LinkedHashMap<>();

  /** Records a convention that was followed. The same sentence is kept once. */
  void note(String sentence) {
    notes.add(sentence);
  }

  /** Records something that may make the result wrong. The same sentence is kept once. */
  void warn(String sentence) {
    warnings.add(sentence);
  }

  /** Counts readings that are not used. The place is asked for only the first time. */
  void drop(String reason, long count, Supplier<String> place) {
    if (count > 0) {
      dropped.compute(
          reason,
          (key, earlier) ->
              earlier == null
                  ? new DroppedReadings(reason, count, place.get())
                  : new DroppedReadings(reason, earlier.count() + count, earlier.first()));
    }
  }

  long droppedFor(String reason) {
    DroppedReadings some = dropped.get(reason);
    return some == null ? 0 : some.count();
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  List<DroppedReadings> dropped() {
    return List.copyOf(dropped.values());
  }
}
