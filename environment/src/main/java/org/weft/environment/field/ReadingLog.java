package org.weft.environment.field;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What was assumed, dropped or found doubtful while detector data was read. */
public final class ReadingLog {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, DroppedReadings> dropped = new LinkedHashMap<>();

  /** Records a convention that was followed. The same sentence is kept once. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Records something that may make the result wrong. The same sentence is kept once. */
  public void warn(String sentence) {
    warnings.add(sentence);
  }

  /** Counts readings that are not used. The place is asked for only the first time. */
  public void drop(String reason, long count, Supplier<String> place) {
    if (count > 0) {
      dropped.compute(
          reason,
          (key, earlier) ->
              earlier == null
                  ? new DroppedReadings(reason, count, place.get())
                  : new DroppedReadings(reason, earlier.count() + count, earlier.first()));
    }
  }

  /** How many readings were dropped for a reason. */
  public long droppedFor(String reason) {
    DroppedReadings some = dropped.get(reason);
    return some == null ? 0 : some.count();
  }

  /** The conventions that were followed. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** What may make the result wrong. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** What was dropped, by reason. */
  public List<DroppedReadings> dropped() {
    return List.copyOf(dropped.values());
  }
}
