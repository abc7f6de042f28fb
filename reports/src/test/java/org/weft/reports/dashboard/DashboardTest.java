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
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Join;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.agents.network.TeamPolicy;
import org.weft.environment.control.CommandLog;
import org.weft.environment.control.CommandLog.Change;
import org.weft.environment.control.CommandLog.Source;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.StepLog;
import org.weft.environment.episode.WorkerContext;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.input.TimeOfDay;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Scenarios;
import org.weft.reports.page.Browser;

class DashboardTest {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>";
  private static final ScenarioBundle WEAVE = Scenarios.load("weave", "run.to=\"07:30\"").bundle();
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

  private static final List<Fault> FAULTS =
      FaultPlan.of(
              ConfigFactory.parseString(
                  """
                  faults = [
                    { at = "07:02", for = 8m, kind = dead, target = all-detectors }
                    { at = "07:20", for = 10m, kind = crash, target = coordinator }
                  ]
                  """),
              SCENARIO)
          .schedule(1);
  private static final ShownRun RUN = new ShownRun(SCENARIO, FAULTS, false, 0);
  private static final List<StepLog> STEPS = simulate();

  private final AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
  private final Dashboard dashboard = new Dashboard(SCENARIO, 0, now::get);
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
  void followsARunInABrowser(@TempDir Path folder) throws InterruptedException, IOException {
    try (Browser browser = new Browser(folder)) {
      dashboard.showNodes(Optional.of(KIT.system()));
      dashboard.episodes(1, 8, -70);
      dashboard.episodes(2, 8, -60);
      dashboard.progress("Comparing", 0.25, "2 of 8 runs");
      dashboard.step(RUN, at("07:08"));
      browser.open(dashboard.url());
      Browser.await("the node", () -> browser.text("#nodes").contains(HOSTILE + ", worker Up"));

      assertThat(browser.text("h1")).isEqualTo("Live on " + HOSTILE);
      assertThat(browser.text("#progress")).contains("Comparing", "25%, 2 of 8 runs");
      assertThat(browser.text("#alarms")).contains("Alarm: no readings ws1", "sends no data");
      assertThat(browser.text("#down"))
          .contains("Fault: dead all detectors Planned from 07:02 to 07:10");
      assertThat(browser.text("#devices")).contains("fail-safe", "has had no usable reading");

      dashboard.step(new ShownRun(SCENARIO, FAULTS, true, 0), overridden(at("07:28")));
      now.set(Instant.ofEpochSecond(40));
      Browser.await("the stall", () -> browser.text("#trouble").contains("not moved for 40 s"));

      assertThat(browser.text("h1")).startsWith("Stalled");
      assertThat(browser.text("#status"))
          .isEqualTo(
              "From 07:28 to 07:30, commands were decided: 2 by the agent, 1 by the fallback, 1 by the guard.");
      assertThat(browser.text("#devices"))
          .contains("s3.1 60 km/h agent")
          .containsPattern("ws1-on 50% .900 veh/h. \\d+ of 80 guard");
      assertThat(browser.text("#down"))
          .contains("Fault: crash coordinator", "No answer s3.1", "No baseline s3.1")
          .doesNotContain("dead");
      assertThat(browser.find("#alarms").isDisplayed()).isFalse();
      assertThat(browser.findAll("img")).isEmpty();
      browser.assertHealthy();

      Path report = Files.createFile(folder.resolve("report.html"));
      dashboard.finished(folder);
      dashboard.close();
      Browser.await("the end", () -> browser.text("h1").startsWith("Finished"));
      assertThat(browser.text("#ending")).isEqualTo("Weft has finished. The report is " + report);
      assertThat(browser.find("#trouble").isDisplayed()).isFalse();
    }
  }

  @Test
  void aPacedRunIsNotStalledBetweenItsSteps() throws IOException {
    dashboard.step(new ShownRun(SCENARIO, List.of(), false, 1), at("07:00"));
    now.set(Instant.ofEpochSecond(125));
    assertThat(request("GET /state", "localhost")).contains("\"stall\":\"\"");
    now.set(Instant.ofEpochSecond(140));
    assertThat(request("GET /state", "localhost")).contains("not moved for 140 s");
  }

  @Test
  void servesPrometheusFigures() throws IOException {
    StepLog step = overridden(at("07:28"));
    dashboard.step(RUN, step);
    dashboard.episodes(3, 8, -61.5);
    dashboard.episodes(4, 8, Double.NaN);

    assertThat(request("GET /metrics", "localhost").lines())
        .contains(
            "# TYPE weft_speed_kmh gauge",
            "weft_speed_kmh{lane=\"4\",segment=\"ws1\"} "
                + step.speed()[SCENARIO.corridor().cell(4, 3)],
            "weft_queue_vehicles{entry=\"ws1-on\"} " + step.queue()[1],
            "weft_meter_rate{actuator=\"ws1-on\"} 0.5",
            "weft_command_source{actuator=\"s3.3\",source=\"fallback\"} 1.0",
            "weft_guard_override{actuator=\"ws1-on\"} 1.0",
            "weft_guard_override{actuator=\"s3.2\"} 0.0",
            "weft_fault{kind=\"crash\",target=\"coordinator\"} 1.0",
            "weft_episodes_done 4.0",
            "weft_reward -61.5");
  }

  @Test
  void anAlarmIsAMetricUntilItClears() throws IOException {
    dashboard.step(RUN, at("07:08"));
    assertThat(request("GET /metrics", "localhost").lines())
        .contains(
            "weft_alarms{kind=\"no-readings\"} 1.0",
            "weft_alarm{cause=\"has no usable reading\",kind=\"no-readings\",place=\"ws1\"} 1.0",
            "weft_command_source{actuator=\"ws1-on\",source=\"fail-safe\"} 1.0");

    dashboard.step(RUN, at("07:18"));
    assertThat(request("GET /metrics", "localhost"))
        .contains("weft_alarms{kind=\"no-readings\"} 0.0", "weft_alarms{kind=\"loop\"} 0.0")
        .doesNotContain("weft_alarm{", "weft_fault{");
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
      for (int round = 0; round < 1000; round++) {
        STEPS.forEach(step -> dashboard.step(RUN, step));
      }
      assertThat(request("GET /metrics", "localhost")).contains("time_of_day_seconds 26880.0");
      dashboard.close();
    }
    assertThatThrownBy(() -> request("GET /", "localhost")).isInstanceOf(ConnectException.class);
  }

  @Test
  void explainsAPortThatIsTaken() {
    assertThatThrownBy(() -> Dashboard.start(SCENARIO, port))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(port + ": the port is in use");
  }

  private static List<StepLog> simulate() {
    Job.Control control = new Job.Control("alinea", new TeamPolicy(0, List.of()), Map.of());
    Job job =
        new Job(0, SCENARIO.bundle(), PlantKind.MICRO, 1, control, FAULTS, new Job.Evaluating(0));
    try (WorkerContext worker = new WorkerContext()) {
      return ((Outcome.Recording) worker.run(job)).steps();
    }
  }

  private static StepLog at(String time) {
    int timeS = TimeOfDay.parse(time).orElseThrow();
    return STEPS.stream().filter(step -> step.timeS() == timeS).findFirst().orElseThrow();
  }

  /** The step as if agents had decided, of whom the guard rounded one and overrode another. */
  private static StepLog overridden(StepLog step) {
    List<CommandLog> commands =
        List.of(
            new CommandLog(60, 0, 60, 60, Source.AGENT, Change.NONE),
            new CommandLog(70, 1, 71, 70, Source.AGENT, Change.ROUNDING),
            step.commands().get(2),
            new CommandLog(0.3, -0.1, 0.2, 0.5, Source.AGENT, Change.QUEUE));
    return new StepLog(
        step.timeS(),
        commands,
        step.grounds(),
        step.density(),
        step.speed(),
        step.flow(),
        step.queue(),
        step.queueSamples(),
        step.risk(),
        step.alarms(),
        step.loops());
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
