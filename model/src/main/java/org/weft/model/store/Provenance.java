package org.weft.model.store;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a result is made from.
 *
 * @param inputs a {@link Digest} of the settings, files and seed that decide it
 * @param build a digest of Weft's code, or empty if the kind of result does not record it
 * @param plugIn a digest of the user's controller, or empty if there is none
 * @param versions by name, the versions of the programs that make it, as far as they are known
 */
public record Provenance(String inputs, String build, String plugIn, Map<String, String> versions) {
  /** The name of SUMO among the versions. */
  public static final String SUMO = "sumo";

  /** What may have changed since a result was stored. */
  public enum Change {
    BUILD,
    PLUG_IN,
    INPUTS,
    SUMO
  }

  List<Change> changesSince(Provenance stored) {
    return Stream.of(Change.values()).filter(change -> differs(change, stored)).toList();
  }

  private boolean differs(Change change, Provenance stored) {
    return switch (change) {
      case INPUTS -> !inputs.equals(stored.inputs);
      case BUILD -> !build.equals(stored.build);
      case PLUG_IN -> !plugIn.equals(stored.plugIn);
      case SUMO ->
          versions.containsKey(SUMO) && !versions.get(SUMO).equals(stored.versions.get(SUMO));
    };
  }
}
