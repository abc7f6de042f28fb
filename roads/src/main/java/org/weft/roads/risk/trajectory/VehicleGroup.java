package org.weft.roads.risk.trajectory;

import org.weft.model.control.Thirds;

/**
 * A merging or diverging vehicle with its leaders and followers: one sample of section 4.2.1.
 *
 * @param weave where it was
 * @param manoeuvre what the vehicle did
 * @param vehicle its id
 * @param timeS when it crossed between the ramps' lanes and the through lanes
 * @param conflict the worst between it and its neighbours around that time
 * @param thirds the traffic in the time slice of the crossing, which other groups share
 */
public record VehicleGroup(
    WeaveGeometry weave,
    Manoeuvre manoeuvre,
    String vehicle,
    double timeS,
    ConflictMeasures conflict,
    Thirds thirds) {}
