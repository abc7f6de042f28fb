package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Names the induction loops that Weft adds to a network. Those at one spot are one loop. */
record LoopIds(Map<LoopSpot, String> bySpot) {
  /** The ids of the loops at some spots, which are added if they are new. */
  List<String> of(List<LoopSpot> spots) {
    List<String> ids = new ArrayList<>();
    for (LoopSpot spot : spots) {
      bySpot.putIfAbsent(spot, "weft.loop" + (bySpot.size() + 1));
      ids.add(Objects.requireNonNull(bySpot.get(spot)));
    }
    return ids;
  }
}
