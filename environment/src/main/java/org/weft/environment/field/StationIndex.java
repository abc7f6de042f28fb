package org.weft.environment.field;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the station that a row names. */
public final class StationIndex {
  private final Map<String, Station> byId = new LinkedHashMap<>();
  private final Map<String, Optional<Station>> byFoldedId = new HashMap<>();
  private final boolean isPems;

  /**
   * An index of some stations.
   *
   * @param isPems whether PeMS's conventions hold for their readings
   */
  public StationIndex(Collection<Station> stations, boolean isPems) {
    this.isPems = isPems;
    for (Station station : stations) {
      byId.put(station.id(), station);
      byFoldedId.merge(fold(station.id()), Optional.of(station), (a, b) -> Optional.empty());
    }
  }

  /** The station with an id, or the only one that differs from it in case. */
  public Optional<Station> find(String id) {
    Station station = byId.get(id);
    return station != null
        ? Optional.of(station)
        : byFoldedId.getOrDefault(fold(id), Optional.empty());
  }

  boolean has(String id) {
    return byId.containsKey(id);
  }

  Set<String> ids() {
    return byId.keySet();
  }

  boolean isPems() {
    return isPems;
  }

  private static String fold(String id) {
    return Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
