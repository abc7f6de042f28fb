package org.weft.reports.page;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;

/** Things that last a while, each in a row of its own, over the time axis that charts have. */
@SuppressWarnings("UnusedVariable") // Jackson reads the fields.
public final class Timeline implements Figure {
  /** What a row shows, which decides its colour. */
  public enum Kind {
    INCIDENT,
    FAULT,
    ALARM
  }

  private record Spell(int fromS, int toS, String detail) {}

  private record Track(Kind kind, String label, List<Spell> spells) {}

  @JsonProperty private final String title;
  @JsonProperty private final Axis x;
  @JsonProperty private final List<Track> tracks = new ArrayList<>();

  Timeline(String title, Axis x) {
    this.title = title;
    this.x = x;
  }

  /** Adds a row. An alarm that comes again goes into the row that it has already. */
  Timeline add(Kind kind, String label, int fromS, int toS, String detail) {
    Track fresh = new Track(kind, label, new ArrayList<>());
    Track track =
        tracks.stream()
            .filter(each -> kind == Kind.ALARM && each.kind == kind && each.label.equals(label))
            .findFirst()
            .orElse(fresh);
    if (track.spells.isEmpty()) {
      tracks.add(track);
    }
    track.spells.add(new Spell(fromS, toS, detail));
    return this;
  }
}
