package org.weft.roads.importer;

import java.util.Optional;
import org.weft.model.control.SpeedUnit;

/**
 * The choices of an import. One that is left empty is made from the road.
 *
 * @param control where devices go: by default at the weaves and at the meters that the network has,
 *     or at all on-ramps if there is no weave
 * @param unit what signs show: by default mph if the road's limits are round in mph
 */
public record ImportOptions(Optional<ControlScope> control, Optional<SpeedUnit> unit) {
  /** Leaves every choice to the import. */
  public static final ImportOptions DEFAULT = new ImportOptions(Optional.empty(), Optional.empty());
}
