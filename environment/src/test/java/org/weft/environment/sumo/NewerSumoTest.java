package org.weft.environment.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs the quick tests of SUMO and the plants again, on SUMO 1.18. The first run downloads it. */
@Tag("slow")
final class NewerSumoTest {
  private static final Path HOME = Path.of(System.getProperty("weft.home", ".."));

  /** The script's exit status on a system that cannot run it. */
  private static final int UNSUPPORTED = 77;

  @Test
  void theSumoTestsPassOn118() throws Exception {
    Process tests =
        new ProcessBuilder(
                HOME.resolve("scripts/with-sumo").toString(),
                "1.18",
                "java",
                "--add-modules=jdk.incubator.vector",
                "-XX:TieredStopAtLevel=1",
                "-Dweft.home=" + HOME,
                "-cp",
                System.getProperty("java.class.path"),
                Runner.class.getName())
            .redirectErrorStream(true)
            .start();
    String printed = new String(tests.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(tests.waitFor() != UNSUPPORTED, printed);

    assertThat(printed).containsPattern("SUMO 1\\.18\\.0: [1-9]\\d* passed, 0 failed");
  }

  /** Runs the tests, and prints their failures and counts. */
  static final class Runner {
    private Runner() {}

    public static void main(String[] arguments) {
      SummaryGeneratingListener listener = new SummaryGeneratingListener();
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(
                      DiscoverySelectors.selectPackage("org.weft.environment.sumo"),
                      DiscoverySelectors.selectPackage("org.weft.environment.plant"))
                  .filters(
                      TagFilter.excludeTags("slow"), EngineFilter.includeEngines("junit-jupiter"))
                  .build(),
              listener);
      TestExecutionSummary summary = listener.getSummary();
      summary.printFailuresTo(new PrintWriter(System.out, true, StandardCharsets.UTF_8), 5);
      System.out.printf(
          "SUMO %s: %d passed, %d failed%n",
          SumoInstallation.find().version(),
          summary.getTestsSucceededCount(),
          summary.getTotalFailureCount());
    }
  }
}
