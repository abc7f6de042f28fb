package org.weft.model.risk;

/**
 * How often risk equations were fed values far from the data that they were fitted on.
 *
 * @param inputs measured values that the equations read
 * @param beyond those more than three standard deviations from their fitted mean, which were held
 *     at three
 */
public record Extrapolation(long inputs, long beyond) {
  /** The count before any input. */
  public static final Extrapolation NONE = new Extrapolation(0, 0);

  /** Where a greater {@link #share} was held, a risk says too little to be shown as a result. */
  public static final double MAX_SHARE = 0.2;

  /** The count for one value of a term's feature. NaN is no input. */
  public static Extrapolation of(RiskTerm term, double value) {
    return Double.isNaN(value) ? NONE : new Extrapolation(1, term.isBeyond(value) ? 1 : 0);
  }

  /** The sum of two counts. */
  public Extrapolation plus(Extrapolation other) {
    return new Extrapolation(inputs + other.inputs, beyond + other.beyond);
  }

  /** The share of inputs beyond three standard deviations; 0 without inputs. */
  public double share() {
    return inputs == 0 ? 0 : (double) beyond / inputs;
  }
}
