package org.weft.reports.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. It is given the programs on PATH, so Selenium never fetches its own. */
public final class Browser implements AutoCloseable {
  /** Selenium warns that it lacks a DevTools binding, which these tests do not use. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final String COUNT_UNDRAWN =
      """
      const colourful = (canvas) => {
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
        copy.drawImage(canvas, 0, 0);
        const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
        return data.some((red, i) => i % 4 === 0 && data[i + 3] > 200 && Math.abs(red - data[i + 2]) > 60);
      };
      return [...document.querySelectorAll(".figures:not([hidden]) > figure:not([hidden])")]
        .filter((figure) => !figure.querySelector("svg rect") && ![...figure.querySelectorAll("canvas")].some(colourful))
        .map((figure) => figure.textContent).join("; ");
      """;

  private final ChromeDriver driver;

  /** Starts a browser that saves downloads in a folder, or skips the test if there is none. */
  public Browser(Path downloads) {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && chromedriver.isPresent(),
        "needs Chromium and chromedriver on PATH");
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments("--headless", "--window-size=1300,900", "--disable-gpu")
            .addArguments("--disable-dev-shm-usage", "--no-first-run", "--disable-sync")
            .addArguments("--disable-background-networking", "--disable-component-update")
            .addArguments("--disable-quic", "--no-proxy-server")
            .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(chromedriver.orElseThrow())
            .withTimeout(PATIENCE)
            .build();
    driver = new ChromeDriver(service, options);
  }

  public void open(String url) {
    driver.get("about:blank");
    driver.manage().logs().get(LogType.PERFORMANCE);
    driver.get(url);
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public List<WebElement> findAll(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  public String text(String selector) {
    return find(selector).getText();
  }

  public void click(WebElement element) {
    pointAt(element, 0, 0);
    element.click();
  }

  /** Presses keys on a figure's drawing, and returns what the page then says of it. */
  public String press(WebElement drawing, Keys... keys) {
    drawing.sendKeys(keys);
    return text(".hover");
  }

  /** The drawing of the visible figure with a title. */
  public WebElement drawing(String title) {
    return findAll("figure:has(figcaption)").stream()
        .filter(figure -> figure.findElement(By.tagName("span")).getText().equals(title))
        .findFirst()
        .orElseThrow()
        .findElement(By.className("drawing"));
  }

  /** Moves the pointer to an offset from an element's centre. */
  public void pointAt(WebElement element, int right, int down) {
    driver.executeScript("arguments[0].scrollIntoView({ block: 'center' })", element);
    new Actions(driver).moveToElement(element, right, down).perform();
  }

  /** Every visible figure shows coloured data, and the page logged and fetched nothing amiss. */
  public void assertHealthy() {
    assertThat(findAll("figure")).isNotEmpty();
    assertThat(driver.executeScript(COUNT_UNDRAWN)).as("figures without data").isEqualTo("");
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    String own = String.valueOf(driver.getCurrentUrl());
    assertThat(requests()).allMatch(url -> url.startsWith(own) || url.startsWith("data:"));
  }

  public static void await(String what, BooleanSupplier condition) throws InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("waiting for " + what).isBefore(deadline);
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    driver.quit();
  }

  private List<String> requests() {
    List<String> urls = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      Map<?, ?> logged = new Json().toType(entry.getMessage(), Map.class);
      if (logged.get("message") instanceof Map<?, ?> message
          && "Network.requestWillBeSent".equals(message.get("method"))
          && message.get("params") instanceof Map<?, ?> parameters
          && parameters.get("request") instanceof Map<?, ?> request) {
        urls.add(String.valueOf(request.get("url")));
      }
    }
    return urls;
  }

  private static Optional<File> onPath(String... names) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }
}
