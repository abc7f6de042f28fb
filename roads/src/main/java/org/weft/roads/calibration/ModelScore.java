package org.weft.roads.calibration;

import java.util.List;
import org.weft.model.traffic.ModelKind;

/**
 * How one calibrated model does on the held-out recordings.
 *
 * @param model the model
 * @param form how it was calibrated
 * @param unknowns how many parameters were free
 * @param evaluations how many candidates were tried
 * @param laneOne the errors of whole runs in the outermost lane
 * @param otherLanes those in the other lanes
 * @param predictions the errors of predictions from measured states
 * @param behaviour what the modelled road does
 */
record ModelScore(
    ModelKind model,
    ModelForm form,
    int unknowns,
    int evaluations,
    Accuracy laneOne,
    Accuracy otherLanes,
    List<PredictionError> predictions,
    RoadBehaviour behaviour) {}
