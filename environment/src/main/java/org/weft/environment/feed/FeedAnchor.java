package org.weft.environment.feed;

import com.typesafe.config.ConfigFactory;
import java.time.LocalDate;
import java.util.Optional;
import org.weft.model.scenario.Scenario;

/**
 * How a shadow run is tied to its feed. It is settled at the first start, and kept for later ones.
 *
 * @param settings what the feed changes in the scenario, as HOCON
 * @param periodS how long the feed's intervals last
 * @param delayS how much older a sample's traffic is than the sample. A reading that spans several
 *     samples is known only at its end.
 * @param midnightS the feed's time at the run's time 0
 * @param offsetS the seconds by which the feed's clock was ahead of UTC, or 0 if it did not say
 * @param hasDates whether the feed's times count from 1970
 */
public record FeedAnchor(
    String settings, int periodS, int delayS, long midnightS, int offsetS, boolean hasDates) {
  /** The date at the run's time 0, if the feed has dates. */
  public Optional<LocalDate> date() {
    return hasDates
        ? Optional.of(LocalDate.ofEpochDay(Math.floorDiv(midnightS, 86_400)))
        : Optional.empty();
  }

  /**
   * The road as the feed sees it. It runs for as long as the feed does, whatever its demand table
   * covers.
   */
  public Scenario applyTo(Scenario given) {
    return Scenario.ofStored(given.bundle())
        .with(given.name(), ConfigFactory.parseString(settings));
  }
}
