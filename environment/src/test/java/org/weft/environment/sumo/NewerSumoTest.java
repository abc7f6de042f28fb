package org.weft.environment.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs the quick tests of SUMO and the plants again, on newer SUMO. The first run downloads it. */
@Tag("slow")
public final class NewerSumoTest {
  private static final Path HOME = Path.of(System.getProperty("weft.home", ".."));

  /** The script's exit status on a system that cannot run it. */
  private static final int UNSUPPORTED = 77;

  @ParameterizedTest
  @ValueSource(strings = {"1.18", "1.25", "1.27"})
  void theSumoTestsPass(String version) throws Exception {
    assertPassOn(version, "org.weft.environment.sumo", "org.weft.environment.plant");
  }

  /** Runs the quick tests of some packages on a version that {@code scripts/with-sumo} knows. */
  public static void assertPassOn(String version, String... packages) throws Exception {
    Process tests =
        new ProcessBuilder(
                HOME.resolve("scripts/with-sumo").toString(),
                version,
                "java",
                "--add-modules=jdk.incubator.vector",
                "-XX:TieredStopAtLevel=1",
                "-Dweft.home=" + HOME,
                "-cp",
                System.getProperty("java.class.path"),
                Runner.class.getName(),
                String.join(",", packages))
            .redirectErrorStream(true)
            .start();
    String printed = new String(tests.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(tests.waitFor() != UNSUPPORTED, printed);

    // A suite that Debian still updates may have moved on to a later SUMO.
    Matcher result =
        Pattern.compile("SUMO 1\\.(\\d+)\\S*: [1-9]\\d* passed, 0 failed").matcher(printed);
    assertThat(result.find()).as(printed).isTrue();
    assertThat(Integer.parseInt(result.group(1)))
        .isGreaterThanOrEqualTo(Integer.parseInt(version.substring(2)));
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
                      Arrays.stream(arguments[0].split(",", -1))
                          .map(DiscoverySelectors::selectPackage)
                          .toList())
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
