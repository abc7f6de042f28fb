package org.weft.roads.calibration;

/** Which parameters are calibrated, and against what. */
public enum ModelForm {
  /** Eq. 21 with one fundamental diagram, against Eq. 22's speed error over whole recordings. */
  PAPER,
  /**
   * Parameters for each kind of cell, against speeds, flows, queues and the number of vehicles,
   * over whole recordings and over predictions from measured states.
   */
  EXTENDED
}
