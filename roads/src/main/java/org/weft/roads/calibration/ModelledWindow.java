package org.weft.roads.calibration;

/**
 * A window of measured traffic, and a model's run of it.
 *
 * @param window what was measured
 * @param modelled the model's traffic, in the same bins
 */
record ModelledWindow(RecordingWindow window, BinnedTraffic modelled) {
  /** Five vehicles in five minutes. A percentage error of fewer is noise. */
  static final double LEAST_FLOW_VEH_H = 60;

  BinnedTraffic seen() {
    return window.seen();
  }

  /** Adds one cell's errors, unless hardly any vehicle passed it. */
  void addErrors(int bin, int cell, ErrorSums speed, ErrorSums flow) {
    if (seen().flow()[bin][cell] >= LEAST_FLOW_VEH_H) {
      speed.add(modelled.speed()[bin][cell], seen().speed()[bin][cell]);
      flow.add(modelled.flow()[bin][cell], seen().flow()[bin][cell]);
    }
  }
}
