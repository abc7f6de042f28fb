package org.weft.environment.field;

import java.util.List;
import java.util.Optional;
import org.weft.model.table.Quantity;

/**
 * A row of detectors across the mainline or a ramp.
 *
 * @param id its name
 * @param kind what it measures
 * @param lanes how many detectors it has
 * @param positionM how far it lies downstream of the first mainline station
 */
public record Station(String id, Kind kind, int lanes, double positionM) {
  /** The {@link #lanes} of a station whose lanes are not known beforehand. */
  public static final int ANY_LANES = 99;

  /** The heading of PeMS's positions, by which its tables are known. */
  public static final String PEMS_POSTMILE = "abs_pm";

  /** The headings of a station's position, with scales to metres. */
  public static final List<Quantity.Unit> POSITIONS =
      List.of(
          new Quantity.Unit("position_m", 1),
          new Quantity.Unit("position_km", 1000),
          new Quantity.Unit("position_mi", Quantity.MILE_M),
          new Quantity.Unit(PEMS_POSTMILE, Quantity.MILE_M));

  /** The headings of a station's id, in a table of stations. */
  public static final List<String> IDS =
      List.of("station", "station_id", "id", "vds", "site", "site_id", "site_name");

  /** What a station measures. */
  public enum Kind {
    MAINLINE,
    ON_RAMP,
    OFF_RAMP;

    /** The kind with a name, or with one of PeMS's codes. */
    public static Optional<Kind> named(String name) {
      return switch (DetectorColumns.letters(name)) {
        case "ml", "mainline" -> Optional.of(MAINLINE);
        case "or", "onramp" -> Optional.of(ON_RAMP);
        case "fr", "offramp" -> Optional.of(OFF_RAMP);
        default -> Optional.empty();
      };
    }
  }

  /** Whether it lies on no ramp. */
  public boolean isMainline() {
    return kind == Kind.MAINLINE;
  }
}
