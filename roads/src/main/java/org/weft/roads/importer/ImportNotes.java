package org.weft.roads.importer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** What an import tells the user: what is not controlled, not modelled or changed, and why. */
final class ImportNotes {
  private static final int MOST_IDS = 12;

  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  void add(String note) {
    notes.add(note);
  }

  /** Adds a finding followed by the ids that it concerns, unless there are none. */
  void add(String finding, Collection<String> ids) {
    withIds(finding, ids).ifPresent(this::add);
  }

  /** Adds a note that bears on results, and that every run therefore repeats. */
  void warn(String note) {
    notes.add(note);
    warnings.add(note);
  }

  void warn(String finding, Collection<String> ids) {
    withIds(finding, ids).ifPresent(this::warn);
  }

  List<String> all() {
    return List.copyOf(notes);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  private static Optional<String> withIds(String finding, Collection<String> ids) {
    String named = String.join(", ", ids.stream().limit(MOST_IDS).toList());
    String more = ids.size() > MOST_IDS ? " and " + (ids.size() - MOST_IDS) + " more" : "";
    return ids.isEmpty() ? Optional.empty() : Optional.of(finding + ": " + named + more + ".");
  }
}
