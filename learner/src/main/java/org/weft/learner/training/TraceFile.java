package org.weft.learner.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weft.control.Trace;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.neural.InputSet;
import org.weft.protocol.work.PlantKind;

/**
 * An exploring episode as it is stored, with the road that it ran on.
 *
 * @param scenario the road
 * @param plant what simulated its traffic
 * @param trace what happened
 */
public record TraceFile(Scenario scenario, PlantKind plant, Trace trace) {
  /** How such a file's name ends. */
  public static final String EXTENSION = ".trace";

  private static final int FORMAT = 1;

  /**
   * Reads what {@link #toBytes} wrote.
   *
   * @param place where it came from, for messages
   * @throws BadInputException if it is no trace, is damaged or comes from a newer Weft
   */
  public static TraceFile read(String place, byte[] content) {
    return FileKind.TRACE.read(
        place,
        content,
        (in, format) -> {
          Scenario scenario = readScenario(place, in);
          PlantKind plant = PlantKind.valueOf(in.getText());
          List<Trace.Step> steps = new ArrayList<>();
          while (steps.size() < scenario.timing().steps()) {
            steps.add(readStep(in, scenario));
          }
          return new TraceFile(scenario, plant, new Trace(steps));
        });
  }

  /** The file's content. */
  public byte[] toBytes() {
    return FileKind.TRACE.write(
        FORMAT,
        out -> {
          writeScenario(scenario, out);
          out.putText(plant.name());
          for (Trace.Step step : trace.steps()) {
            Arrays.stream(step.inputs()).forEach(out::putFloats);
            out.putFloats(step.commands());
            Arrays.stream(step.arrivals()).forEach(out::putFloats);
            out.putFloats(step.entered()).putFloats(step.onSegments()).putDouble(step.vehicles());
          }
        });
  }

  static void writeScenario(Scenario scenario, Encoder out) {
    ScenarioBundle bundle = scenario.bundle();
    out.putText(bundle.name()).putText(bundle.settings()).putInt(bundle.files().size());
    new TreeMap<>(bundle.files())
        .forEach((name, bytes) -> out.putText(name).putInt(bytes.length).putBytes(bytes));
  }

  static Scenario readScenario(String place, Decoder in) {
    String name = in.getText();
    String settings = in.getText();
    Map<String, byte[]> files = new TreeMap<>();
    for (int left = in.getLength(1); left > 0; left--) {
      files.put(in.getText(), in.getBytes());
    }
    try {
      return Scenario.of(new ScenarioBundle(name, settings, files));
    } catch (BadInputException wrong) {
      throw new BadInputException(place, "its scenario is wrong: " + wrong.getMessage());
    }
  }

  private static Trace.Step readStep(Decoder in, Scenario scenario) {
    Corridor corridor = scenario.corridor();
    int agents = corridor.actuators().size();
    int samples = scenario.timing().stepS() / scenario.timing().sampleS();
    return new Trace.Step(
        readRows(in, agents, InputSet.WIDE.size()),
        in.getFloats(agents),
        readRows(in, samples, corridor.entryCount()),
        in.getFloats(corridor.entryCount()),
        in.getFloats(corridor.segments().size()),
        (float) in.getDouble());
  }

  private static float[][] readRows(Decoder in, int rows, int length) {
    return Stream.generate(() -> in.getFloats(length)).limit(rows).toArray(float[][]::new);
  }
}
