package org.weft.roads.importer;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.sumo.NewerSumoTest;

/** Runs the importer's quick tests again, on newer SUMO. The first run downloads it. */
@Tag("slow")
final class NewerSumoImportTest {
  @ParameterizedTest
  @ValueSource(strings = {"1.25", "1.27"})
  void theImporterTestsPass(String version) throws Exception {
    NewerSumoTest.assertPassOn(version, "org.weft.roads.importer");
  }
}
