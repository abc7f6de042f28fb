package org.weft.roads.calibration;

/**
 * Takes one candidate's errors. Every candidate's come in the same order, with the same weights.
 */
@FunctionalInterface
interface Residuals {
  void add(double error, double weight);
}
