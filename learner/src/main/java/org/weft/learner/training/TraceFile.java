package org.weft.learner.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;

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
        place, content, (in, format) -> decode(place, in, TraceFile::readExactly));
  }

  /** The file's content. */
  public byte[] toBytes() {
    return FileKind.TRACE.write(FORMAT, out -> encode(out, TraceFile::writeExactly));
  }

  /** Writes the scenario and the plant, and then the trace's numbers in some form. */
  void encode(Encoder out, BiConsumer<Trace, Encoder> numbers) {
    ScenarioBundle bundle = scenario.bundle();
    out.putText(bundle.name()).putText(bundle.settings()).putInt(bundle.files().size());
    new TreeMap<>(bundle.files())
        .forEach((name, bytes) -> out.putText(name).putInt(bytes.length).putBytes(bytes));
    numbers.accept(trace, out.putText(plant.name()));
  }

  /** The inverse of {@link #encode}. */
  static TraceFile decode(String place, Decoder in, BiFunction<Scenario, Decoder, Trace> numbers) {
    Scenario scenario = readScenario(place, in);
    return new TraceFile(scenario, PlantKind.valueOf(in.getText()), numbers.apply(scenario, in));
  }

  private static Scenario readScenario(String place, Decoder in) {
    String name = in.getText();
    String settings = in.getText();
    Map<String, byte[]> files = new TreeMap<>();
    for (int left = in.getLength(1); left > 0; left--) {
      files.put(in.getText(), in.getBytes());
    }
    try {
      return Scenario.ofStored(new ScenarioBundle(name, settings, files));
    } catch (BadInputException wrong) {
      throw new BadInputException(place, "its scenario is wrong: " + wrong.getMessage());
    }
  }

  private static void writeExactly(Trace trace, Encoder out) {
    for (Trace.Step step : trace.steps()) {
      StepShape.arraysOf(step).forEach(out::putFloats);
      out.putDouble(step.vehicles());
    }
  }

  private static Trace readExactly(Scenario scenario, Decoder in) {
    StepShape shape = StepShape.of(scenario);
    List<Trace.Step> steps = new ArrayList<>();
    while (steps.size() < scenario.timing().steps()) {
      steps.add(shape.read(in::getFloats, () -> (float) in.getDouble()));
    }
    return new Trace(steps);
  }
}
