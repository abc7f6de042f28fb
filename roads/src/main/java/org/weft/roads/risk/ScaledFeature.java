package org.weft.roads.risk;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.weft.model.risk.Feature;
import org.weft.model.risk.RiskTerm;

/**
 * A candidate feature, with its Z-score transformation (Eq. 24).
 *
 * @param name the feature's name
 * @param column its place in a sample's values
 * @param mean its mean in the fitted samples
 * @param sd its standard deviation there
 * @param centred whether the mean is subtracted
 * @param held whether it is held within three standard deviations, as an equation will hold it
 */
record ScaledFeature(
    String name, int column, double mean, double sd, boolean centred, boolean held) {
  private static final double ROUNDING = 1e-9;

  /** The features that vary among the samples. */
  static List<ScaledFeature> varying(
      List<String> features, List<RiskSample> samples, boolean centred) {
    List<ScaledFeature> variables = new ArrayList<>();
    for (int column = 0; column < features.size(); column++) {
      String name = features.get(column);
      double[] values = valuesOf(samples, column);
      double mean = StatUtils.mean(values);
      double sd = Math.sqrt(StatUtils.variance(values, mean));
      if (sd > ROUNDING * Math.max(1, Math.abs(mean))) {
        variables.add(
            new ScaledFeature(name, column, mean, sd, centred, Feature.parse(name).isPresent()));
      }
    }
    return variables;
  }

  /** Whether an MPC could see its commands change this feature. */
  boolean isPredicted() {
    return Feature.parse(name).map(feature -> feature.factor().isPredicted()).orElse(true);
  }

  double in(RiskSample sample) {
    double score = (sample.values()[column] - mean) / sd;
    return (held ? RiskTerm.held(score) : score) + (centred ? 0 : mean / sd);
  }

  double[] in(List<RiskSample> samples) {
    return samples.stream().mapToDouble(this::in).toArray();
  }

  private static double[] valuesOf(List<RiskSample> samples, int column) {
    return samples.stream().mapToDouble(sample -> sample.values()[column]).toArray();
  }
}
