package org.weft.coordinator.mpc;

import java.util.List;
import org.weft.coordinator.classic.TrafficReadings;
import org.weft.model.control.SignHolds;
import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.TrafficState;

/**
 * What the predictions of one window start from.
 *
 * @param timeS now
 * @param state the traffic now
 * @param applied the commands now on the road
 * @param holds until when the lowered limits among them must stand
 * @param readings the whole road's readings of the last control step
 * @param moves the move that each actuator follows now. Those of other windows keep it.
 * @param demand the forecast for each sample up to the horizon
 */
record PlanStart(
    int timeS,
    TrafficState state,
    double[] applied,
    SignHolds holds,
    TrafficReadings readings,
    double[] moves,
    List<Boundary> demand) {}
