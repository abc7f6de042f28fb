package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.weft.environment.sensing.Measurements;
import org.weft.environment.sumo.child.DeviceLayout;
import org.weft.environment.sumo.child.Reply;
import org.weft.environment.traffic.EdieReadings;
import org.weft.model.control.Measurement;
import org.weft.model.control.Thirds;
import org.weft.model.road.Corridor;

/** Turns the child's totals into densities, speeds and flows, by Edie's definitions. */
record MeasurementConverter(Corridor corridor, DeviceLayout layout, int durationS) {
  Measurement measurement(Reply.Reading reading, double[] commands, int timeS) {
    double[] density = new double[corridor.cellCount()];
    double[] speed = Measurements.limitsInForce(corridor, commands);
    double[] flow = new double[density.length];
    EdieReadings cells = new EdieReadings(reading.cells(), durationS);
    for (int m = 0; m < corridor.segments().size(); m++) {
      double lengthM = layout.sections().get(m).lengthM();
      for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
        cells.convert(corridor.cell(m, lane), lengthM, density, speed, flow);
      }
    }
    List<Thirds> thirds = new ArrayList<>();
    for (int w = 0; w < reading.thirds().size(); w++) {
      int m = corridor.watchedSegments().get(w);
      double lengthM = layout.sections().get(m).lengthM();
      thirds.add(
          new EdieReadings(reading.thirds().get(w), durationS)
              .thirds(lengthM, corridor.segment(m).speedLimitKmh()));
    }
    return new Measurement(
        timeS,
        durationS,
        density,
        speed,
        flow,
        reading.entries().stream().mapToDouble(Reply.EntryCount::queue).toArray(),
        flows(reading, Reply.EntryCount::came),
        flows(reading, Reply.EntryCount::joined),
        reading.exited().stream().mapToDouble(this::perHour).toArray(),
        List.copyOf(thirds),
        reading.vehicleS() / 3600);
  }

  private double[] flows(Reply.Reading reading, ToIntFunction<Reply.EntryCount> count) {
    return reading.entries().stream().mapToInt(count).mapToDouble(this::perHour).toArray();
  }

  private double perHour(int vehicles) {
    return vehicles * 3600.0 / durationS;
  }
}
