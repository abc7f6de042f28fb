package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.weft.cli.Commands.QUICK;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whose work a worker node with the default settings takes, and with which code. */
class AdmissionTest {
  private static final Path HOME = Path.of(System.getProperty("weft.home"));
  private static final String RUN = "run " + QUICK + " --out %s --join %s --controller ";
  private static final String WORKER = "node --roles worker --workers 1";
  private static final int NOBODY = 65_534;

  @TempDir static Path shared;
  private static WeftProcess worker;
  private static String address;

  @TempDir Path folder;

  @BeforeAll
  static void startWorker() throws Exception {
    worker = start(plugIn("0.5"), WORKER);
    address = worker.awaitUp();
  }

  @AfterAll
  static void stopWorker() throws IOException {
    worker.close();
  }

  @Test
  void anotherUserIsRefusedAndTheSameUserNeedsNoFlag() throws Exception {
    assumeTrue(
        System.getProperty("user.name").equals("root") && Files.exists(Path.of("/usr/bin/setpriv")),
        "needs root and setpriv, to act as a second user");
    Process stranger = startAsNobody(RUN + "none", "out", address);
    try {
      Commands.succeed(RUN + "none", folder.resolve("own"), address);

      assertThat(stranger.waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(new String(stranger.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .contains(address + " has other certificates", "only the user who started it");
      assertThat(stranger.exitValue()).isEqualTo(1);
      assertThat(folder.resolve("nobody/.config/weft/tls/node.p12")).exists();
      assertThat(folder.resolve("nobody/out/summary.json")).doesNotExist();
    } finally {
      stranger.destroyForcibly();
    }
  }

  @Test
  void aWorkerWithAnotherPlugInIsRefusedByName() throws Exception {
    try (WeftProcess run = start(plugIn("0.6"), RUN + "hold-back", folder, address)) {
      run.assertEndsWith(2);
      assertThat(run.output())
          .contains("the worker at " + address + " has other code for the controller hold-back");
    }
  }

  @Test
  @Tag("slow")
  void aWorkerWithAnotherPlugInIsLeftOutIfThereAreOthers() throws Exception {
    String compare = "compare " + QUICK + " --controllers hold-back --seeds 4";
    compare += " --set custom.slow-below=79.9 --out %s";
    List<Path> changed = plugIn("0.3");
    Path joined = folder.resolve("joined");
    try (WeftProcess alone = start(changed, compare, folder.resolve("alone"));
        WeftProcess run = start(changed, compare + " --workers 1 --join %s", joined, address)) {
      alone.assertEndsWith(0);
      run.assertEndsWith(0);
      assertThat(run.output()).containsOnlyOnce("Left out: the worker at " + address);
    }
    Commands.assertSameFiles(joined, folder.resolve("alone"), "comparison.csv");
  }

  @Test
  @Tag("slow")
  void aWorkerWithTheSamePlugInRunsItAndACoordinatorWithAnotherIsRefused() throws Exception {
    List<Path> same = plugIn("0.5");
    try (WeftProcess run = start(same, RUN + "hold-back", folder.resolve("first"), address)) {
      run.assertEndsWith(0);
    }
    try (WeftProcess other = start(plugIn("0.6"), "node --roles coordinator --join %s", address)) {
      String named = "the coordinator at " + other.awaitUp() + " has other code";
      try (WeftProcess run = start(same, RUN + "hold-back", folder.resolve("second"), address)) {
        run.assertEndsWith(2);
        assertThat(run.output()).contains(named);
      }
      other.process.destroy();
      other.process.waitFor();
    }
  }

  @Test
  @Tag("slow")
  void aNodeOfAnotherBuildIsRefusedByName() throws Exception {
    Path defaults = Files.createDirectories(folder.resolve("org/weft/defaults"));
    Files.writeString(defaults.resolve("control.conf"), "control.step = 30s");
    try (WeftProcess other = start(List.of(folder), WORKER + " --join %s", address)) {
      String own = other.awaitOutput("Listening at (\\S+)");
      other.assertEndsWith(1);
      assertThat(other.output()).contains(address + " runs another version or build", "at " + own);
    }
  }

  @Test
  void aBusyPortEndsWithAStatusAfterWhichSystemdRestarts() throws IOException {
    Commands.Result result = Commands.attempt("node --roles roadside --bind %s", address);

    assertThat(result.error()).contains("the port is in use");
    assertThat(result.status()).isEqualTo(1);
    assertThat(Files.readAllLines(HOME.resolve("deploy/systemd/weft-roadside.service")))
        .contains("Restart=always", "RestartPreventExitStatus=2");
  }

  private static WeftProcess start(List<Path> classPath, String line, Object... values)
      throws IOException {
    return new WeftProcess(List.of(), classPath, Commands.arguments(line, values));
  }

  /** The example controller, with the rate at which it holds a ramp back. */
  private static List<Path> plugIn(String rate) throws IOException {
    Path example = HOME.resolve("examples/controller");
    Path classes = Files.createTempDirectory(shared, "plug-in");
    String source = Files.readString(example.resolve("HoldBack.java")).replace("0.5", rate);
    String file = Files.writeString(classes.resolve("HoldBack.java"), source).toString();
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, "-proc:none", file))
        .isZero();
    return List.of(classes, example);
  }

  /** That user may be unable to read the clone and Maven's repository, and so gets a copy. */
  private Process startAsNobody(String line, Object... values) throws Exception {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Path home = Files.createDirectory(folder.resolve("nobody"));
    PathUtils.copyDirectory(HOME.resolve("configs"), home.resolve("configs"));
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path copy = home.resolve("lib-" + classPath.size());
      if (Files.isDirectory(Path.of(entry))) {
        PathUtils.copyDirectory(Path.of(entry), copy);
      } else if (entry.endsWith(".jar") && !entry.matches(".*/(nd4j|openblas|xgboost)[^/]*")) {
        Files.copy(Path.of(entry), copy);
      }
      classPath.add(copy.toString());
    }
    assertThat(new ProcessBuilder("chown", "-R", "" + NOBODY, home.toString()).start().waitFor())
        .isZero();

    List<String> command =
        Commands.arguments(
            "setpriv --reuid=%s --regid=%s --clear-groups %s/bin/java -XX:TieredStopAtLevel=1"
                + " -Dweft.home=%s -cp %s %s",
            NOBODY,
            NOBODY,
            System.getProperty("java.home"),
            home,
            String.join(File.pathSeparator, classPath),
            Weft.class.getName());
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
    builder.command().addAll(Commands.arguments(line, values));
    builder.environment().remove("XDG_CONFIG_HOME");
    builder.environment().put("HOME", home.toString());
    return builder.directory(home.toFile()).redirectErrorStream(true).start();
  }
}
