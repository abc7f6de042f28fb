package org.weft.learner.actor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.episode.PlantKind;
import org.weft.model.input.BadInputException;

/** Any bytes as a checkpoint file or, if they are no archive, as the summary in one. */
public class CheckpointFuzzTest {
  private static final byte[] SUMMARY =
      """
      {"format": 1, "kind": "training", "scenario": "weave", "plant": "lmetanet", "seed": 1,
       "controller": "mappo", "episodes": 8, "planned_episodes": 16, "faults_digest": ""}"""
          .getBytes(UTF_8);

  public static List<byte[]> seeds() throws IOException {
    return List.of(SUMMARY, packed(SUMMARY));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      Checkpoint checkpoint = read(input);
      assertThat(checkpoint.plant()).isNotNull();
      assertThat(checkpoint.snapshot().episodes()).isNotNegative();
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining("weft-fuzz");
    }
  }

  @Test
  void everySeedIsRead() throws IOException {
    for (byte[] seed : seeds()) {
      assertThat(read(seed).plant()).isEqualTo(PlantKind.LMETANET);
    }
  }

  @ParameterizedTest
  @CsvSource({"lmetanet, lmanet", "': 8', ': -8'"})
  void anUnknownPlantOrANegativeCountIsDamage(String right, String wrong) {
    byte[] summary = new String(SUMMARY, UTF_8).replace(right, wrong).getBytes(UTF_8);

    assertThatThrownBy(() -> read(summary))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is damaged");
  }

  private static byte[] packed(byte[] summary) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String part : List.of("trainer.bin", "policy.weft", "previous.weft", "episodes.csv")) {
        zip.putNextEntry(new ZipEntry(part));
      }
      zip.putNextEntry(new ZipEntry("summary.json"));
      zip.write(summary);
    }
    return bytes.toByteArray();
  }

  private static Checkpoint read(byte[] input) throws IOException {
    byte[] content = input.length > 0 && input[0] == 'P' ? input : packed(input);
    Path file = Files.write(Files.createTempFile("weft-fuzz", null), content);
    try {
      return Checkpoint.read(file);
    } finally {
      Files.delete(file);
    }
  }
}
