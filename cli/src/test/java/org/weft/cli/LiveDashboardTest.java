package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.reports.page.Browser;

/** A browser follows real processes to each kind of end. */
@Tag("slow")
class LiveDashboardTest {
  private static final String WATCHED = "%s weave %s %s --plant micro --dashboard --out %s";

  @TempDir Path folder;

  @Test
  void showsASuspensionAndThenTheReport() throws Exception {
    Path out = folder.resolve("out");
    try (Browser browser = new Browser(folder);
        WeftProcess weft =
            new WeftProcess(WATCHED, "compare", "--controllers=none,alinea", "--seeds=12", out)) {
      open(browser, weft);
      weft.signal("STOP");
      Browser.await("the stall", () -> browser.text("#trouble").contains("may be suspended"));
      weft.signal("CONT");

      weft.assertEndsWith(0);
      Browser.await("the end", () -> browser.text("h1").equals("Finished on weave"));
      assertThat(browser.text("#ending")).endsWith(out.resolve("report.html").toString());
      assertThat(browser.text("#progress")).contains("100%");
      assertThat(browser.find("#trouble").isDisplayed()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"TERM, Weft has stopped: interrupted", "KILL, Weft no longer answers"})
  void tellsAnInterruptionFromAKill(String signal, String words) throws Exception {
    try (Browser browser = new Browser(folder);
        WeftProcess weft =
            new WeftProcess(
                WATCHED, "run", "--controller=alinea", "--pace=30", folder.resolve("out"))) {
      open(browser, weft);
      weft.signal(signal);

      Browser.await(words, () -> browser.text("main").contains(words));
    }
  }

  private static void open(Browser browser, WeftProcess weft) throws InterruptedException {
    browser.open(weft.awaitOutput("Dashboard: (\\S+)\\s"));
    Browser.await("a step", () -> browser.text("#status").startsWith("From 0"));
  }
}
