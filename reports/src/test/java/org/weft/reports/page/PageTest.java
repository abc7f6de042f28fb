package org.weft.reports.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.weft.coordinator.ControllerRegistry;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.table.CsvWriter;
import org.weft.reports.page.CorridorFigure.Frame;

/** Every kind of figure in a real browser, under a name that would do harm as markup. */
class PageTest {
  private static final String HOSTILE = "=</script><img src=x onerror=\"alert(1)\"><!--{b}&amp;";
  private static final double[] TIMES = {25_200, 27_000, 28_800};
  private static final String SETTINGS =
      """
      corridor.segments = [
        { id = up, length = 500, lanes = 1, gantry = true }
        { id = %1$s, length = 500, lanes = 2, on-ramp { id = %1$s, metered = true }, off-ramp { id = off } }
      ]
      demand = demand.csv
      limits.unit = mph
      incidents = [{ at = "07:20", for = 15m, segment = up, lanes = [1] }]
      """
          .formatted(ConfigUtil.quoteString(HOSTILE));
  private static final Scenario SCENARIO =
      Scenario.of(new ScenarioBundle("road", SETTINGS, Map.of("demand.csv", demandTable())));
  private static final Corridor ROAD = SCENARIO.corridor();

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void openPage() throws IOException {
    double[] ys = {10, 20.5, Double.NaN};
    Chart chart =
        new Chart("Lines", Axis.timeOfDay(), Axis.of("Speed (km/h)"))
            .add(Chart.Style.LINE, HOSTILE, TIMES, ys, List.of("", "A reason.", ""))
            .band(TIMES, new Intervals("band", TIMES, TIMES, TIMES))
            .level(HOSTILE, 15)
            .under(timeline());
    Bars bars =
        new Bars(
            "Bars",
            Axis.of("Change (%)"),
            List.of(HOSTILE),
            List.of(
                new Intervals("gain", new double[] {-12}, new double[] {-15}, new double[] {-9})));
    HeatMap map =
        HeatMap.along(
                ROAD,
                "Map",
                CorridorFigure.speedScale(ROAD),
                TIMES,
                new double[][] {{71, 72}, {13, 14}})
            .marking(SCENARIO.incidents())
            .overlaid(List.of(new HeatMap.Mark(0, 27_000, 28_000, "Sign up.1", true)));
    List<Frame> frames =
        List.of(
            frame(25_200, 60, 0.8, "agent"),
            frame(27_000, ROAD.segment(0).speedLimitKmh(), 0.35, "fallback"));
    Map<String, List<Figure>> tabs = new LinkedHashMap<>();
    tabs.put("first", List.of(new CorridorFigure("Road", SCENARIO, frames, 0)));
    tabs.put(
        HOSTILE,
        List.of(
            new Chart(HOSTILE, Axis.of(HOSTILE), Axis.of("y"))
                .add(Chart.Style.POINTS, HOSTILE, TIMES, TIMES)));
    Page page =
        new Page(HOSTILE, HOSTILE)
            .lead(HOSTILE)
            .heading(HOSTILE)
            .table(
                new PageTable<>(List.of(HOSTILE))
                    .cell(HOSTILE, text -> PageTable.Cell.link(text, text)))
            .figures(chart, bars, map)
            .tabs(tabs)
            .figures(timeline());
    Path file = Files.writeString(folder.resolve("page.html"), page.html());
    browser = new Browser(folder);
    browser.open(file.toUri().toString());
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void drawsEveryFigureAndKeepsTextAsText() {
    browser.assertHealthy();
    chooseTab(1);
    browser.assertHealthy();
    for (String selector : List.of("h1", "h2", ".lead", "th", "td", "[data-figure='4'] span")) {
      assertThat(browser.text(selector)).isEqualTo(HOSTILE);
    }
    assertThat(browser.findAll("img")).isEmpty();
  }

  @Test
  void showsValuesUnderThePointer() throws InterruptedException {
    browser.pointAt(drawing(0), 20, 0);
    Browser.await("the line's value", () -> drawing(0).getText().contains(HOSTILE + ": 20.5"));
    assertThat(drawing(0).getText()).contains("Time of day: 07:30", "20.5\nA reason.");

    browser.pointAt(drawing(1), 60, -15);
    Browser.await("the bar's value", () -> drawing(1).getText().contains("gain: −12 (−15 to −9)"));

    browser.pointAt(drawing(2), 60, -50);
    assertThat(browser.text(".hover")).isEqualTo(HOSTILE + ", 07:30–08:00\nSpeed (km/h): 14");
    browser.pointAt(drawing(2), -80, 40);
    assertThat(browser.text(".hover")).isEqualTo("up, 07:00–07:30\nSpeed (km/h): 71");
    assertThat(browser.findAll("img")).isEmpty();
  }

  @Test
  void theKeysReadEveryKindOfFigure() {
    assertThat(browser.press(drawing(0), Keys.HOME, Keys.ARROW_RIGHT))
        .startsWith("Time of day: 07:30\n" + HOSTILE + ": 20.5");
    assertThat(browser.press(drawing(1), Keys.ARROW_DOWN)).endsWith("gain: −12 (−15 to −9)");
    assertThat(browser.press(drawing(2), Keys.END, Keys.ARROW_DOWN))
        .isEqualTo("up, 07:30–08:00\nSpeed (km/h): 72\nSign up.1");
    assertThat(browser.press(drawing(5), Keys.END)).isEqualTo("lost, 07:40–07:50\nagain");
    chooseTab(0);
    assertThat(browser.press(drawing(3), Keys.HOME)).isEqualTo("Off-ramp off");

    browser.find("[role=tab]").sendKeys(Keys.ARROW_RIGHT);
    assertThat(browser.text("[aria-selected=true]:focus")).isEqualTo(HOSTILE);
    assertThat(browser.press(drawing(4), Keys.END)).endsWith(HOSTILE + ": 28,800");
  }

  @Test
  void explainsOnlyTheTermsThatAPageUses() {
    String page = new Page("Run of alinea").text("The guard met none of them.").html();

    assertThat(page)
        .contains("<dt>alinea</dt>", "<dt>Guard</dt>")
        .doesNotContain("<dt>none</dt>", "<dt>Teleport</dt>");
    assertThat(Stream.concat(ControllerRegistry.names().stream(), Stream.of("mpc-stmappo")))
        .allMatch(name -> new Page(name).html().contains("<dt>" + name + "</dt>"));
  }

  @Test
  void sliderReplaysTheCorridor() {
    chooseTab(0);
    browser.find("input[type=range]").sendKeys(Keys.HOME);
    assertThat(drawing(3).getText()).contains("07:00", "80%", "queue 12 of 40", "lane sign (mph)");
    assertThat(browser.findAll("[data-hover^=Incident]")).isEmpty();
    browser.find("input[type=range]").sendKeys(Keys.END);
    assertThat(drawing(3).getText()).contains("07:30", "35%");
    assertThat(browser.findAll("[data-hover^=Incident]")).hasSize(1);
    browser.pointAt(browser.find("rect[data-hover^=Meter]"), 0, 0);
    assertThat(browser.text(".hover"))
        .isEqualTo("Meter " + HOSTILE + "\n35% of capacity, from the fallback\n" + HOSTILE);
  }

  @Test
  void aSignThatDoesNotLowerTheLimitIsBlank() {
    chooseTab(0);
    browser.find("input[type=range]").sendKeys(Keys.HOME);
    assertThat(browser.find("[data-hover^=Sign]").getDomAttribute("data-hover")).contains("mph");
    browser.find("input[type=range]").sendKeys(Keys.END);
    assertThat(browser.find("[data-hover^=Sign]").getDomAttribute("data-hover")).contains("blank");
  }

  @Test
  void exportsDataThatASpreadsheetWillNotRun() throws IOException, InterruptedException {
    String quoted = "\"'" + HOSTILE.replace("\"", "\"\"") + "\"";
    assertThat(Files.readAllLines(download(0, "CSV", "Lines.csv")))
        .startsWith(
            "\uFEFFSeries,Time of day,Speed (km/h),Low,High",
            quoted + ",07:00,10,,",
            quoted + ",07:30,20.5,,",
            quoted + ",08:00,,,");
    assertThat(Files.readAllLines(download(1, "CSV", "Bars.csv")))
        .contains("gain," + quoted + ",-12,-15,-9");
    assertThat(Files.readAllLines(download(2, "CSV", "Map.csv"))).contains("07:30,up,0,0.5,72");
  }

  @Test
  void exportsImagesThatHoldTheDrawing() throws IOException, InterruptedException {
    chooseTab(0);
    for (Path file : List.of(download(2, "PNG", "Map.png"), download(3, "PNG", "Road.png"))) {
      var image = ImageIO.read(file.toFile());
      int[] pixels =
          image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
      long jammed =
          Arrays.stream(pixels)
              .filter(rgb -> (rgb >> 16 & 255) > 200 + (rgb & 255) / 8 && (rgb & 255) < 60)
              .count();
      assertThat(jammed).as("red pixels in " + file).isGreaterThan(pixels.length / 50);
    }
  }

  private static Timeline timeline() {
    return new Timeline("Events", Axis.timeOfDay().between(25_200, 28_800))
        .add(Timeline.Kind.FAULT, HOSTILE, 26_000, 26_500, HOSTILE)
        .add(Timeline.Kind.ALARM, "lost", 26_000, 26_400, "first")
        .add(Timeline.Kind.ALARM, "lost", 27_600, 28_200, "again");
  }

  private static byte[] demandTable() {
    StringWriter text = new StringWriter();
    try (CsvWriter table = CsvWriter.to(text, List.of("time", "main", HOSTILE, "off"))) {
      table.row("07:00", 1000, 300, 200);
      table.row("07:30", 1000, 300, 200);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static Frame frame(int timeS, double limitKmh, double rate, String source) {
    return new Frame(
        timeS,
        new double[] {71, 13, 13},
        new double[] {0, 12},
        new double[] {limitKmh, rate},
        List.of("agent", source),
        List.of("", HOSTILE));
  }

  private static void chooseTab(int index) {
    browser.click(browser.findAll("[role=tab]").get(index));
  }

  private static WebElement drawing(int figure) {
    return browser.find("[data-figure='" + figure + "'] .drawing");
  }

  private static Path download(int figure, String button, String name) throws InterruptedException {
    browser.findAll("[data-figure='" + figure + "'] button").stream()
        .filter(each -> each.getText().equals(button))
        .forEach(browser::click);
    Path file = folder.resolve(name);
    Browser.await(name, () -> file.toFile().length() > 0);
    return file;
  }
}
