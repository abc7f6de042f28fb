package org.weft.roads.calibration;

/** Sums the errors of one quantity. Pairs in which either value is NaN are left out. */
final class ErrorSums {
  private long count;
  private double squares;
  private double shares;

  void add(double modelled, double measured) {
    double error = modelled - measured;
    if (!Double.isNaN(error)) {
      count++;
      squares += error * error;
      shares += Math.abs(error) / measured;
    }
  }

  long count() {
    return count;
  }

  /** The root-mean-square error, or NaN without any pair. */
  double rmse() {
    return Math.sqrt(squares / count);
  }

  /** The mean absolute error as a percentage of the measured value. */
  double mape() {
    return 100 * shares / count;
  }
}
