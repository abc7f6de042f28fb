package org.weft.environment.plant;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.loop.LoopSample;

/**
 * One episode of traffic, from an empty road at the scenario's start. One thread at a time uses it.
 */
public interface Plant extends AutoCloseable {
  /**
   * Runs one sample under legal commands, given by actuator.
   *
   * @throws PlantLostException if the simulator is gone, so that another try may succeed
   * @throws org.weft.model.input.BadInputException if it rejects the user's files
   */
  Measurement advance(double[] commands);

  /**
   * What the loops measured during the last {@link #advance}, before any fault.
   *
   * @throws UnsupportedOperationException if the plant has none, in which case no controller can
   *     run on it
   */
  default LoopSample loops() {
    throw new UnsupportedOperationException("This plant has no loops.");
  }

  /** The counts so far. */
  Tally tally();

  /** Who has been delayed so far and where, and how long trips have taken, if it measures that. */
  default Optional<TripTotals> trips() {
    return Optional.empty();
  }

  /**
   * The time spent so far beyond what the same distances take in free flow, in veh·h, with all time
   * spent waiting to enter. NaN if the plant does not measure it.
   */
  default double delayVehH() {
    return trips().map(TripTotals::delayVehH).orElse(Double.NaN);
  }

  /** The versions of outside programs that its results depend on, by the program's name. */
  default Map<String, String> versions() {
    return Map.of();
  }

  /** What the user should know about this episode, as whole sentences. */
  default List<String> warnings() {
    return List.of();
  }

  /** Ends the episode. */
  @Override
  void close();
}
