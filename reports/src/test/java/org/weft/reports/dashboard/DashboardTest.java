package org.weft.reports.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Join;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.agents.Baselines;
import org.weft.environment.control.CommandLog;
import org.weft.environment.control.CommandLog.Change;
import org.weft.environment.control.CommandLog.Source;
import org.weft.environment.control.Grounds;
import org.weft.environment.episode.StepLog;
import org.weft.model.control.Measurement;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Scenarios;
import org.weft.reports.page.Browser;

class DashboardTest {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>";
  private static final ScenarioBundle WEAVE = Scenarios.load("weave").bundle();
  private static final Scenario SCENARIO =
      Scenario.of(new ScenarioBundle(HOSTILE, WEAVE.settings(), WEAVE.files()));
  private static final ActorTestKit KIT =
      ActorTestKit.create(
          ConfigFactory.parseString(
              """
              pekko.actor.provider = cluster
              pekko.remote.artery.canonical { hostname = "127.0.0.1", port = 0 }
              pekko.cluster.roles = [worker, "%s"]
              """
                  .formatted(HOSTILE)));

  private final Dashboard dashboard = Dashboard.start(KIT.system(), SCENARIO, 0);
  private final int port = URI.create(dashboard.url()).getPort();

  @BeforeAll
  static void formCluster() {
    Cluster cluster = Cluster.get(KIT.system());
    cluster.manager().tell(Join.create(cluster.selfMember().address()));
  }

  @AfterEach
  void closeDashboard() {
    dashboard.close();
  }

  @AfterAll
  static void stopSystem() {
    KIT.shutdownTestKit();
  }

  @Test
  void followsARunInABrowser(@TempDir Path downloads) throws InterruptedException {
    try (Browser browser = new Browser(downloads)) {
      browser.open(dashboard.url());
      Browser.await("the first state", () -> browser.text("h1").equals("Live on " + HOSTILE));
      dashboard.progress(1, 8, -70);
      dashboard.progress(2, 8, -60);
      step(26_400);
      Browser.await("the step", () -> browser.text("#status").startsWith("At 07:20"));
      Browser.await("the node", () -> browser.text("#nodes").contains(HOSTILE + ", worker Up"));

      assertThat(browser.text("#status"))
          .endsWith("agents decide 2 of 4 commands, the baseline 1 and local fallbacks 1.");
      assertThat(browser.text("#devices"))
          .contains("s3.1 60 km/h agent", "ws1-on 50% (900 veh/h) 33 of 80 fallback");
      assertThat(browser.text("#progress")).isEqualTo("2 of 8 finished");
      assertThat(browser.text("#corridor")).contains("queue 33 of 80");
      assertThat(browser.findAll("img")).isEmpty();
      browser.assertHealthy();

      dashboard.close();
      Browser.await("the notice", () -> browser.find("#ended").isDisplayed());
      assertThat(browser.text("#status")).startsWith("At 07:20");
    }
  }

  @Test
  void servesPrometheusFigures() throws IOException {
    step(26_400);
    dashboard.progress(3, 8, -61.5);
    dashboard.progress(4, 8, Double.NaN);
    assertThat(request("GET /metrics", "localhost").lines())
        .contains(
            "# TYPE weft_speed_kmh gauge",
            "weft_speed_kmh{lane=\"4\",segment=\"ws1\"} 25.0",
            "weft_queue_vehicles{entry=\"ws1-on\"} 33.0",
            "weft_meter_rate{actuator=\"ws1-on\"} 0.5",
            "weft_command_source{actuator=\"ws1-on\",source=\"fallback\"} 1.0",
            "weft_episodes_done 4.0",
            "weft_reward -61.5");
  }

  @Test
  void onlyReadsAndOnlyUnderItsOwnName() throws IOException {
    assertThat(request("GET /state", "127.0.0.1:" + port)).startsWith("HTTP/1.1 200");
    assertThat(request("GET /state", "localhost.example")).startsWith("HTTP/1.1 403");
    assertThat(request("POST /state", "localhost")).startsWith("HTTP/1.1 405");
    assertThat(request("GET /other", "localhost")).startsWith("HTTP/1.1 404");
  }

  @Test
  void goesOnBesideABrowserThatStopsReading() throws IOException {
    try (Socket stalled = new Socket(InetAddress.getLoopbackAddress(), port)) {
      // Far more pages than the sockets' buffers hold.
      String many = "GET / HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(30);
      stalled.getOutputStream().write(many.getBytes(UTF_8));
      assertThat(stalled.getInputStream().read()).isEqualTo('H');
      for (int timeS = 0; timeS <= 10_000; timeS++) {
        step(timeS);
      }
      assertThat(request("GET /metrics", "localhost")).contains("time_of_day_seconds 10000.0");
      dashboard.close();
    }
    assertThatThrownBy(() -> request("GET /", "localhost")).isInstanceOf(ConnectException.class);
  }

  @Test
  void explainsAPortThatIsTaken() {
    assertThatThrownBy(() -> Dashboard.start(KIT.system(), SCENARIO, port))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(port + ": the port is in use");
  }

  private void step(int timeS) {
    double[] speeds = new double[SCENARIO.corridor().cellCount()];
    Arrays.fill(speeds, 25);
    List<CommandLog> commands =
        List.of(
            command(60, Source.AGENT),
            command(70, Source.AGENT),
            command(80, Source.BASELINE),
            command(0.5, Source.FALLBACK));
    double[] none = {};
    Grounds grounds =
        new Grounds(
            Measurement.emptyRoad(SCENARIO.corridor(), timeS),
            none,
            new int[0],
            new int[0],
            new Baselines(0, none, 1),
            Collections.nCopies(4, Grounds.Origin.COORDINATOR),
            new boolean[] {true, true, false, false});
    dashboard.step(
        SCENARIO,
        new StepLog(
            timeS,
            commands,
            grounds,
            none,
            speeds,
            none,
            new double[] {0, 33},
            List.of(),
            none,
            List.of(),
            List.of()));
  }

  private static CommandLog command(double value, Source source) {
    return new CommandLog(value, 0, value, value, source, Change.NONE);
  }

  /** Java's HTTP client will not let a caller choose the Host header. */
  private String request(String line, String host) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      String text = line + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(text.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
