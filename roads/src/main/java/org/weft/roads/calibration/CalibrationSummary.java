package org.weft.roads.calibration;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.weft.environment.field.DroppedReadings;
import org.weft.model.output.WholeFile;
import org.weft.model.table.CsvWriter;

/**
 * A calibration's {@code summary.json}.
 *
 * @param scenario the scenario's name
 * @param source where the recordings come from
 * @param form the form whose parameters were written
 * @param seed the search's seed
 * @param effort the factor on the search's budget
 * @param fitted the names of the fitted recordings
 * @param heldOut the names of the others
 * @param usable whether the written model is close enough to the held-out data to plan with
 * @param warnings what may make the result wrong
 * @param notes what was assumed or corrected
 * @param dropped the readings that were not used
 * @param models each model's score
 * @param measured what the measured road does
 * @param noChange the errors of predicting that the last five minutes go on
 */
@JsonPropertyOrder({"format", "kind"})
record CalibrationSummary(
    String scenario,
    CalibrationData.Source source,
    ModelForm form,
    long seed,
    double effort,
    List<String> fitted,
    List<String> heldOut,
    boolean usable,
    List<String> warnings,
    List<String> notes,
    List<DroppedReadings> dropped,
    List<ModelScore> models,
    RoadBehaviour measured,
    List<PredictionError> noChange) {

  @JsonProperty
  int format() {
    return 1;
  }

  @JsonProperty
  String kind() {
    return "calibration";
  }

  void write(Path folder) throws IOException {
    WholeFile.replace(
        folder.resolve("summary.json"),
        JsonMapper.builder()
            .propertyNamingStrategy(new PropertyNamingStrategies.SnakeCaseStrategy())
            .enumNamingStrategy(EnumNamingStrategies.KebabCaseStrategy.INSTANCE)
            .addModule(new SimpleModule().addSerializer(double.class, new RoundedOrNull()))
            .build()
            .writerWithDefaultPrettyPrinter()
            .writeValueAsBytes(this));
  }

  /** JSON has no NaN. */
  private static final class RoundedOrNull extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      if (Double.isFinite(value)) {
        json.writeNumber(CsvWriter.format(value));
      } else {
        json.writeNull();
      }
    }
  }
}
