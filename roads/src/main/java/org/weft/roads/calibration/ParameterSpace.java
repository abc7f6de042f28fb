package org.weft.roads.calibration;

import static org.weft.model.traffic.Parameter.AGGRESSIVENESS_CAV;
import static org.weft.model.traffic.Parameter.AGGRESSIVENESS_HDV;
import static org.weft.model.traffic.Parameter.ANTICIPATION;
import static org.weft.model.traffic.Parameter.CRITICAL_DENSITY;
import static org.weft.model.traffic.Parameter.EARLY_MERGE_SHARE;
import static org.weft.model.traffic.Parameter.ELASTICITY;
import static org.weft.model.traffic.Parameter.FREE_SPEED;
import static org.weft.model.traffic.Parameter.FRICTION_IN;
import static org.weft.model.traffic.Parameter.FRICTION_OUT;
import static org.weft.model.traffic.Parameter.INWARD_PREFERENCE;
import static org.weft.model.traffic.Parameter.JAM_DENSITY;
import static org.weft.model.traffic.Parameter.LIMIT_AVERSION;
import static org.weft.model.traffic.Parameter.LIMIT_SPEED;
import static org.weft.model.traffic.Parameter.MERGE_FRICTION;
import static org.weft.model.traffic.Parameter.MIN_SPEED;
import static org.weft.model.traffic.Parameter.NEW_LANE_SHARE;
import static org.weft.model.traffic.Parameter.ORIGIN_CAPACITY;
import static org.weft.model.traffic.Parameter.QUEUE_PREFERENCE;
import static org.weft.model.traffic.Parameter.RELAXATION_TIME;
import static org.weft.model.traffic.Parameter.SHAPE;
import static org.weft.model.traffic.Parameter.SORTING_GAIN;
import static org.weft.model.traffic.Parameter.WAVE_SPEED;
import static org.weft.model.traffic.Parameters.ALL;

import java.util.ArrayList;
import java.util.List;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameter;

/** What each form calibrates. Only groups of cells that were measured get values of their own. */
final class ParameterSpace {

  private final Grid grid;
  private final InitialEstimates estimates;
  private final boolean hasLanes;
  private final List<UnknownParameter> unknowns = new ArrayList<>();

  private ParameterSpace(Grid grid, List<Recording> recordings) {
    this.grid = grid;
    estimates = new InitialEstimates(grid, recordings);
    hasLanes = grid.kind() == ModelKind.LMETANET;
  }

  static List<UnknownParameter> of(ModelForm form, Grid grid, List<Recording> recordings) {
    ParameterSpace builder = new ParameterSpace(grid, recordings);
    builder.addPaperParameters(form);
    if (form == ModelForm.EXTENDED) {
      builder.addExtensions();
      builder.estimates.kinds().forEach(builder::addKind);
      builder.addLanes();
      builder.addWeaves();
    }
    return List.copyOf(builder.unknowns);
  }

  /** Eq. 21, and Table 1's columns. */
  private void addPaperParameters(ModelForm form) {
    add(ALL, RELAXATION_TIME, 5, 200, form == ModelForm.PAPER ? 30 : 10);
    add(ALL, ANTICIPATION, 0.5, 120, form == ModelForm.PAPER ? 30 : 15);
    add(ALL, ELASTICITY, 2, 200, 40);
    add(ALL, FREE_SPEED, 0.6, 1.4, estimates.freeSpeed(ALL));
    add(ALL, CRITICAL_DENSITY, 15, 80, form == ModelForm.PAPER ? 30 : 38);
    add(ALL, SHAPE, 0.8, 6, 2.5);
    if (hasLanes) {
      addFriction(ALL);
      add(ALL, AGGRESSIVENESS_CAV, 0, 1, 0.1);
      if (form == ModelForm.PAPER) {
        add(ALL, AGGRESSIVENESS_HDV, 0, 1, 0.1);
      } else {
        tieAggressiveness(ALL);
      }
    }
  }

  private void addExtensions() {
    add(ALL, JAM_DENSITY, 90, 220, 140);
    add(ALL, WAVE_SPEED, 10, 60, 22);
    add(ALL, MIN_SPEED, 0, 30, 10);
    if (estimates.lanesUnderSigns() > 0) {
      // Any lower, and a sign would hold back traffic that passes it on the road.
      add(ALL, LIMIT_SPEED, 0.88, 1.2, 0.9);
    }
    if (hasLanes && estimates.lanesUnderSigns() > 1) {
      add(ALL, LIMIT_AVERSION, 0, 3, 0.2);
      add(ALL, SORTING_GAIN, 0, 1, 0.15);
      for (int lane = 1; lane <= estimates.lanesUnderSigns(); lane++) {
        unknowns.add(UnknownParameter.relative("lane-" + lane, ALL, SORTING_GAIN, 1.5));
      }
    }
    for (int lane = 0; lane < (hasLanes ? grid.corridor().segment(0).lanes() : 1); lane++) {
      add(
          hasLanes ? "lane-" + (lane + 1) : ALL,
          ORIGIN_CAPACITY,
          800,
          4000,
          estimates.originCapacity(lane));
    }
  }

  private void addKind(String kind) {
    boolean hasRamp = !kind.equals("basic") && !kind.equals("approach");
    if (!kind.equals("basic")) {
      unknowns.add(UnknownParameter.relative(kind, ALL, RELAXATION_TIME, 4));
      unknowns.add(UnknownParameter.relative(kind, ALL, ANTICIPATION, 6));
      unknowns.add(UnknownParameter.relative(kind, ALL, SHAPE, 2));
      unknowns.add(UnknownParameter.relative(kind, ALL, WAVE_SPEED, 2));
      unknowns.add(UnknownParameter.relative(kind, ALL, CRITICAL_DENSITY, 2));

      if (hasLanes) {
        add(kind, AGGRESSIVENESS_CAV, 0, 1, 0.1);
        tieAggressiveness(kind);
      } else {
        unknowns.add(UnknownParameter.relative(kind, ALL, FREE_SPEED, 1.3));
        add(kind, MIN_SPEED, 0, 30, 10);
      }
    }
    if (hasRamp && hasLanes) {
      addFriction(kind);
      add(kind, NEW_LANE_SHARE, 0, 1, 0.1);
    }
    if (kind.equals("weave") || kind.equals("merge")) {
      add(kind, MERGE_FRICTION, 0, 20, 3);
      if (hasLanes) {
        add(kind, EARLY_MERGE_SHARE, 0, 0.9, 0.3);
      }
    }
  }

  private void addLanes() {
    for (InitialEstimates.Lane lane :
        hasLanes ? estimates.lanes() : List.<InitialEstimates.Lane>of()) {
      double free = estimates.freeSpeed(lane.group());
      add(lane.group(), FREE_SPEED, free / 1.2, Math.min(FREE_SPEED.max(), free * 1.2), free);
      unknowns.add(UnknownParameter.relative(lane.group(), lane.kind(), CRITICAL_DENSITY, 2));

      add(lane.group(), MIN_SPEED, 0, 30, 10);
      if (Double.isFinite(lane.inwardRatio())) {
        add(lane.group(), INWARD_PREFERENCE, 0.2, 5, lane.inwardRatio());
        add(lane.group(), QUEUE_PREFERENCE, 0.05, 5, 0.6);
      }
    }
  }

  private void addWeaves() {
    for (String segment : estimates.repeatedWeaves()) {
      unknowns.add(UnknownParameter.relative(segment, "weave", MERGE_FRICTION, 5));
    }
  }

  /** δ_out is a share of δ_in, so that δ_in > δ_out holds everywhere (section 4.1.1). */
  private void addFriction(String group) {
    add(group, FRICTION_IN, 0.01, 10, 0.7);
    unknowns.add(UnknownParameter.of(group, FRICTION_OUT, 0, 0.95, 0.1).times(group, FRICTION_IN));
  }

  /** One fleet shows only the mixture of Eq. 61, so the two parts are kept equal. */
  private void tieAggressiveness(String group) {
    unknowns.add(
        UnknownParameter.of(group, AGGRESSIVENESS_HDV, 1, 1, 1).times(group, AGGRESSIVENESS_CAV));
  }

  private void add(String group, Parameter parameter, double low, double high, double start) {
    unknowns.add(
        UnknownParameter.of(group, parameter, low, high, Math.max(low, Math.min(high, start))));
  }
}
