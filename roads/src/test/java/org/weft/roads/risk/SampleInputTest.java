package org.weft.roads.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.control.Thirds;
import org.weft.model.input.BadInputException;
import org.weft.roads.risk.trajectory.ConflictMeasures;
import org.weft.roads.risk.trajectory.Manoeuvre;
import org.weft.roads.risk.trajectory.VehicleGroup;
import org.weft.roads.risk.trajectory.WeaveGeometry;

class SampleInputTest {
  private static final WeaveGeometry WEAVE = new WeaveGeometry("w", 2, 1, 300, 72);

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"2.9,0.1,true", "3,3,false", "9,3.1,true", "Infinity,0,false"})
  void eitherMeasureMakesAGroupHighRisk(double ttcS, double dracMs2, boolean expected) {
    Labels labels = new Labels.ByConflictMeasures(3, 3, 3);

    assertThat(labels.isHighRisk(group("a", new ConflictMeasures(ttcS, dracMs2))))
        .contains(expected);
  }

  @Test
  void ownLabelsWinAndUnlabelledGroupsAreCounted() throws IOException {
    SampleCollector sampler =
        new SampleCollector(
            List.of(WEAVE), Labels.Given.read(write("Vehicle ID;Label/a;low/b;TRUE")), false);
    ConflictMeasures near = new ConflictMeasures(0.5, 9);
    sampler.add("", List.of(group("a", near), group("b", near), group("c", near)));

    RiskDataset data = sampler.dataset("test");

    RiskTask merges = data.tasks().get(0);
    assertThat(merges.samples()).extracting(RiskSample::highRisk).containsExactly(false, true);
    assertThat(data.labels()).endsWith(": 1.");
    assertThat(merges.features()).hasSize(30);
    assertThat(merges.samples().get(0).values()[merges.features().indexOf("S12")])
        .as("m/s")
        .isEqualTo(10);
  }

  @Test
  void aTableIsGroupedByTaskAndPutInTimeOrder() throws IOException {
    RiskDataset data =
        read(
            "segment,task,time,note,D51,d11,label/a,merge,7:01,x,,2,1/b,D,7:00,y,4,3,0"
                + "/a,Merge,7:00,z,,1,0");

    assertThat(data.tasks()).extracting(RiskTask::name).containsExactly("a merge", "b diverge");
    assertThat(data.tasks().get(0).features()).containsExactly("D11");
    assertThat(data.tasks().get(0).samples())
        .extracting(s -> s.values()[0])
        .containsExactly(1.0, 2.0);
    assertThat(data.tasks().get(1).features()).containsExactly("D11", "D51");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "D11,label/1,2|line 2, column label|Write 1",
        "D11,label/1,1/-1,0|line 3, column D11|negative",
        "D11,D12,label/1,1,1/1,,0|line 3, column D12|missing",
        "D11,D12,label/1,,1/1,1,0|line 2, column D12|missing",
        "D11,task,label/1,cross,1|line 2, column task|merge or diverge",
        "D11,D11,label/1,1,1|line 1|rename",
        "D11,label|table.csv|no samples"
      })
  void faultsAreNamed(String rows, String place, String remedy) {
    assertThatThrownBy(() -> read(rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, remedy);
  }

  @Test
  void samplesKeepTheirOrderPastMidnight() throws IOException {
    RiskDataset data = read("task,time,D11,label/M,23:59,1,1/M,0:01,2,0/D,23:58,3,1/D,0:00,4,0");

    assertThat(data.tasks().stream().flatMap(task -> task.samples().stream()))
        .extracting(RiskSample::timeS)
        .containsExactly(86_340.0, 86_460.0, 86_280.0, 86_400.0);
  }

  @Test
  void aSpeedInKmhGetsOneWarning() throws IOException {
    read("S11,D11,label/20,20,1/80,20,0/90,20,1");

    assertThat(warnings).singleElement().asString().contains("line 3, column S11", "m/s");
  }

  private RiskDataset read(String rows) throws IOException {
    return FeatureTable.read(write(rows), List.of(), List.of(), Manoeuvre.MERGE, warnings::add);
  }

  private Path write(String rows) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), rows.replace('/', '\n'));
  }

  private static VehicleGroup group(String vehicle, ConflictMeasures conflict) {
    double[] values = {0, 36, 0, 0, 0, 0};
    Thirds thirds = new Thirds(values, values, values, values, values);
    return new VehicleGroup(WEAVE, Manoeuvre.MERGE, vehicle, 0, conflict, thirds);
  }
}
