package org.weft.roads.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.weft.model.traffic.Parameter;
import org.weft.model.traffic.Parameters;

/**
 * One component of θ (Eq. 21). The search sees it as a number from 0 to 1.
 *
 * @param group the cells that it is for
 * @param parameter what it sets
 * @param low its lowest value
 * @param high its highest value
 * @param start where the search starts
 * @param base the parameter of which it is a multiple, if any
 */
record UnknownParameter(
    String group, Parameter parameter, double low, double high, double start, Optional<Base> base) {
  private static final MathContext DIGITS = new MathContext(4);

  /** A parameter that an earlier unknown has set. */
  record Base(String group, Parameter parameter) {}

  static UnknownParameter of(
      String group, Parameter parameter, double low, double high, double start) {
    return new UnknownParameter(group, parameter, low, high, start, Optional.empty());
  }

  /** A group's value as a multiple of another group's, so that the two can move together. */
  static UnknownParameter relative(
      String group, String parent, Parameter parameter, double spread) {
    return of(group, parameter, 1 / spread, spread, 1).times(parent, parameter);
  }

  UnknownParameter times(String baseGroup, Parameter baseParameter) {
    return new UnknownParameter(
        group, parameter, low, high, start, Optional.of(new Base(baseGroup, baseParameter)));
  }

  /** Starts where an earlier calibration ended, if that gave this group a value. */
  UnknownParameter startingFrom(Parameters earlier) {
    Double value = earlier.setBy(group).get(parameter);
    double factor = factorIn(earlier);
    if (value == null || factor == 0) {
      return this;
    }
    return new UnknownParameter(
        group, parameter, low, high, Math.max(low, Math.min(high, value / factor)), base);
  }

  /** A positive range is searched by ratios, and one from zero with finer steps near zero. */
  double valueAt(double coordinate) {
    return low > 0 ? low * StrictMath.pow(high / low, coordinate) : high * coordinate * coordinate;
  }

  /** False for a value that only follows its base. */
  boolean isFree() {
    return low < high;
  }

  double startCoordinate() {
    return low > 0
        ? StrictMath.log(start / low) / StrictMath.log(high / low)
        : Math.sqrt(start / high);
  }

  /** Four digits are kept, so that the file which is written holds the model that was scored. */
  Parameters apply(Parameters parameters, double coordinate) {
    double value = factorIn(parameters) * valueAt(coordinate);
    return parameters.with(group, parameter, new BigDecimal(value, DIGITS).doubleValue());
  }

  private double factorIn(Parameters parameters) {
    return base.map(b -> parameters.valueIn(List.of(Parameters.ALL, b.group()), b.parameter()))
        .orElse(1.0);
  }
}
