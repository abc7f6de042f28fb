package org.weft.model.control;

import org.weft.model.guard.CommandRange;

/**
 * The values that one actuator can show, in the unit that it shows them in: the lowest, the
 * highest, and the multiples of an increment between them.
 *
 * @param lowest the lowest value
 * @param highest the highest value
 * @param increment 0 for a meter, which takes any rate
 * @param step how far the value may move in one control step
 * @param commandPerUnit the command that a value of 1 stands for
 * @param openCommand the command that the highest value stands for
 */
record ActuatorScale(
    double lowest,
    double highest,
    double increment,
    double step,
    double commandPerUnit,
    double openCommand) {
  static final double ROUNDING = 1e-9;

  static ActuatorScale ofMeter(double lowest, double step) {
    return new ActuatorScale(lowest, 1, 0, step, 1, 1);
  }

  /** A road's limit is given in km/h, so one within 1 km/h of a sign in mph is that sign. */
  static ActuatorScale ofSign(
      double roadLimitKmh, SpeedUnit unit, double lowest, double increment, double step) {
    double highest = unit.fromKmh(roadLimitKmh);
    double nearest = increment * Math.rint(highest / increment);
    if (unit == SpeedUnit.MPH && Math.abs(unit.toKmh(nearest) - roadLimitKmh) < 1) {
      highest = nearest;
    }
    return new ActuatorScale(
        Math.min(lowest, highest), highest, increment, step, unit.toKmh(1), roadLimitKmh);
  }

  CommandRange range() {
    return new CommandRange(commandOf(lowest), openCommand);
  }

  double valueOf(double command) {
    if (command == openCommand) {
      return highest;
    }
    double value = command / commandPerUnit;
    double whole = Math.rint(value);
    return increment > 0 && Math.abs(value - whole) < ROUNDING ? whole : value;
  }

  double commandOf(double value) {
    return value >= highest ? openCommand : value * commandPerUnit;
  }

  /** How far the highest value is from the road's limit, as a command. */
  double roundingOfLimit() {
    return Math.abs(openCommand - highest * commandPerUnit);
  }

  double floor(double value) {
    if (increment == 0) {
      return clip(value);
    }
    return value < highest - ROUNDING
        ? clip(increment * Math.floor(value / increment + ROUNDING))
        : highest;
  }

  double ceiling(double value) {
    return clip(increment > 0 ? increment * Math.ceil(value / increment - ROUNDING) : value);
  }

  /** Eqs. 42 and 45. */
  double lowestAfter(double value) {
    return ceiling(value - step);
  }

  double highestAfter(double value) {
    return floor(value + step);
  }

  double nearest(double value) {
    double below = floor(value);
    double above = ceiling(value);
    return value - below < above - value ? below : above;
  }

  private double clip(double value) {
    return Math.max(lowest, Math.min(highest, value));
  }
}
