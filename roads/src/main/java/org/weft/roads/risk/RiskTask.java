package org.weft.roads.risk;

import java.util.Comparator;
import java.util.List;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.roads.risk.trajectory.Manoeuvre;

/**
 * The samples for one equation.
 *
 * @param segment the weave's id
 * @param manoeuvre which of its equations
 * @param features the names of the candidate features
 * @param samples in time order
 */
public record RiskTask(
    String segment, Manoeuvre manoeuvre, List<String> features, List<RiskSample> samples) {

  /** The id of a weave that the input does not name. */
  public static final String UNNAMED = "weave";

  /** Stands in for a weave's id where all the segments of a set of roads are pooled. */
  public static final String POOLED = "roads";

  static final int MAX_SAMPLES = 1_000_000;
  static final int MIN_OF_EACH_LABEL = 10;

  /** Puts the samples in time order. */
  public RiskTask {
    if (samples.size() > MAX_SAMPLES) {
      throw new BadInputException(segment, "has over a million samples. Use a shorter period.");
    }
    samples =
        samples.stream()
            .sorted(Comparator.comparingInt(RiskSample::run).thenComparingDouble(RiskSample::timeS))
            .toList();
  }

  /** Such as "ws3 merge". */
  public String name() {
    return segment + " " + Settings.nameOf(manoeuvre);
  }

  /** The roads that some samples come from, in order. */
  static List<String> roads(List<RiskSample> samples) {
    return samples.stream().map(RiskSample::road).distinct().toList();
  }

  static long highRisk(List<RiskSample> samples) {
    return samples.stream().filter(RiskSample::highRisk).count();
  }

  static long rarerLabels(List<RiskSample> samples) {
    long high = highRisk(samples);
    return Math.min(high, samples.size() - high);
  }
}
