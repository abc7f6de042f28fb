package org.weft.reports.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** A second Unix user asks for the dashboard's pages. */
class DashboardViewersTest {
  private static final Scenario WEAVE = Scenarios.load("weave");
  private static final String GET =
      "exec 3<>/dev/tcp/127.0.0.1/$0; printf 'GET %s HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' $1 >&3; cat <&3";

  @AfterEach
  void stop() {
    System.clearProperty(Viewers.PROPERTY);
  }

  @Test
  void anotherUserSeesNothingUntilAdmitted() throws IOException {
    assumeTrue(
        System.getProperty("user.name").equals("root") && Files.exists(Path.of("/usr/bin/setpriv")),
        "needs root and setpriv, to act as a second user");
    try (Dashboard dashboard = Dashboard.start(WEAVE, 0)) {
      for (String page : new String[] {"/", "/state", "/next", "/metrics"}) {
        assertThat(get("nobody", dashboard, page)).contains(" 403 ", "another user's");
        assertThat(get("root", dashboard, page)).contains(" 200 OK");
      }
    }
    System.setProperty(Viewers.PROPERTY, "nobody");
    try (Dashboard dashboard = Dashboard.start(WEAVE, 0)) {
      assertThat(get("nobody", dashboard, "/state")).contains(" 200 OK", "weave");
    }
  }

  @Test
  void namesAUserWhoDoesNotExist() {
    System.setProperty(Viewers.PROPERTY, "root, no-such-user");
    assertThatThrownBy(() -> Dashboard.start(WEAVE, 0))
        .hasMessageContaining("no user no-such-user");
  }

  private static String get(String user, Dashboard dashboard, String page) throws IOException {
    String port = Integer.toString(URI.create(dashboard.url()).getPort());
    Process client =
        new ProcessBuilder("setpriv", "--reuid=" + user, "bash", "-c", GET, port, page)
            .directory(new File("/"))
            .redirectErrorStream(true)
            .start();
    return new String(client.getInputStream().readAllBytes(), UTF_8);
  }
}
