package org.weft.environment.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.weft.environment.control.Road;
import org.weft.environment.sensing.SensorReport;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;

/** A real road, of which control knows only the feed. No command ever reaches it. */
public final class FeedRoad implements Road {
  private final int sampleS;
  private final int loops;
  private final int actuators;
  private Supplier<Optional<LoopSample>> samples = Optional::empty;
  private final List<LoopSample> taken = new ArrayList<>();
  private int timeS;
  private boolean hasEnded;

  /** A road at its scenario's start, whose samples come from nowhere yet. */
  public FeedRoad(Scenario scenario) {
    sampleS = scenario.timing().sampleS();
    loops = Loops.of(scenario).size();
    actuators = scenario.corridor().actuators().size();
    timeS = scenario.timing().startS();
  }

  /** Sets where the next samples come from. */
  public void readFrom(Supplier<Optional<LoopSample>> source) {
    samples = source;
  }

  /** Once the samples have ended, blank ones fill the rest of the control step. */
  @Override
  public SensorReport advance(double[] commands) {
    timeS += sampleS;
    Optional<LoopSample> sample = hasEnded ? Optional.empty() : samples.get();
    hasEnded = sample.isEmpty();
    sample.ifPresent(taken::add);
    return SensorReport.of(sample.orElseGet(() -> LoopSample.blank(timeS, sampleS, loops)));
  }

  @Override
  public boolean[] stuckAt(int atS) {
    return new boolean[actuators];
  }

  /** The samples that really came since the last call. */
  public List<LoopSample> takeSamples() {
    List<LoopSample> all = List.copyOf(taken);
    taken.clear();
    return all;
  }

  /** Whether a sample was asked for that did not come. */
  public boolean hasEnded() {
    return hasEnded;
  }
}
