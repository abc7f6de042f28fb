package org.weft.roads.risk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weft.model.input.BadInputException;
import org.weft.roads.risk.trajectory.Manoeuvre;
import org.weft.roads.risk.trajectory.TrajectoryMapping;
import org.weft.roads.risk.trajectory.TrajectoryReader;
import org.weft.roads.risk.trajectory.WeaveGeometry;

/** Any bytes as trajectories or, if they start with "label", as a table of features. */
public class TrajectoryFuzzTest {
  private static final TrajectoryMapping MAPPING =
      new TrajectoryMapping(
          List.of(new WeaveGeometry("w", 2, 1, 300, 72)),
          false,
          0,
          List.of("1", "2"),
          5,
          Optional::empty);

  public static List<byte[]> seeds() {
    return Stream.of(
            "time,vehicle,lane,position_m,speed_kmh\n7:00:00,a,1,5,36\n7:00:01,a,2,15,36\n",
            "1 1 2 1000 0 15 0 0 15 6 2 30 0 1 0 0 0 0\n1 2 2 2000 0 45 0 0 15 6 2 30 0 2 0 0 0 0\n",
            "<?xml version='1.0'?><fcd-export><timestep time='0'><vehicle id='a' lane='1' pos='5'"
                + " speed='10' type='t'/></timestep><timestep time='00:00:01'><vehicle id='a'"
                + " lane='2' pos='15' speed='10'/></timestep></fcd-export>",
            "label,segment,task,run,time,D11,S12\n1,a,merge,1,7:00,20,9.5\n")
        .map(seed -> seed.getBytes(UTF_8))
        .toList();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      assertThat(read(input).tasks()).isNotEmpty();
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining("weft-fuzz");
    }
  }

  @Test
  void everySeedGivesOneMerge() throws IOException {
    for (byte[] seed : seeds()) {
      assertThat(read(seed).tasks().get(0).samples()).hasSize(1);
    }
  }

  private static RiskDataset read(byte[] input) throws IOException {
    Path file = Files.write(Files.createTempFile("weft-fuzz", null), input);
    try {
      if (new String(input, UTF_8).startsWith("label")) {
        return FeatureTable.read(file, List.of(), List.of(), Manoeuvre.MERGE, warning -> {});
      }
      SampleCollector sampler =
          new SampleCollector(MAPPING.weaves(), new Labels.ByConflictMeasures(3, 3, 3), false);
      sampler.add("", new TrajectoryReader(30, 3).groups(file, MAPPING, warning -> {}));
      return sampler.dataset("fuzz");
    } finally {
      Files.delete(file);
    }
  }
}
