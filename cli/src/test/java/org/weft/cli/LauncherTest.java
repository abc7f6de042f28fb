package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The real script on the real JVM, in a small clone. Maven, apt and sudo are stand-ins that note
 * their calls, and PATH holds nothing else but the system's basic tools.
 */
class LauncherTest {
  private static final String TOOLS =
      "bash env cat cksum cp dirname find flock grep ln locale mkdir mv perl readlink rm sleep sort"
          + " rmdir tee touch tr";
  private static final String MAVEN =
      """
      echo "mvn $*" >>"$CALLS"
      sleep 0.3
      cat cli/src/main/says
      mkdir -p {cli,agents}/target/lib
      touch cli/target/weft-cli.jar cli/target/lib/{weft-model,other}.jar
      ! grep -q ERROR cli/src/main/says""";

  @TempDir Path temporary;
  private Path clone;
  private Path calls;
  private final Map<String, String> variables = new HashMap<>();

  private record Outcome(int status, String out, String err) {}

  @BeforeEach
  void makeClone() throws IOException {
    clone = temporary.resolve("my clone");
    calls = Files.createFile(temporary.resolve("calls"));
    Files.createDirectories(clone.resolve("cli/src/main"));
    Files.createDirectories(clone.resolve("configs"));
    for (String file : List.of("pom.xml", "cli/pom.xml", "cli/src/main/says")) {
      Files.createFile(clone.resolve(file));
    }
    Path script = Path.of(System.getProperty("weft.home"), "weft");
    Files.copy(script, clone.resolve("weft"), StandardCopyOption.COPY_ATTRIBUTES);
    PathUtils.copyDirectory(script.resolveSibling("scripts"), clone.resolve("scripts"));
    Files.createSymbolicLink(temporary.resolve("link"), Path.of("my clone", "weft"));
    Path tools = Files.createDirectory(temporary.resolve("tools"));
    for (String tool : TOOLS.split(" ", -1)) {
      for (Path found : onPath(tool).limit(1).toList()) {
        Files.createSymbolicLink(tools.resolve(tool), found);
      }
    }
    standIn("mvn", MAVEN);
    standIn("id", "echo 1000");
    standIn("python3", "");
    for (String check : List.of("python/check", "scripts/check-package")) {
      writeScript(clone.resolve(check), "echo " + check + " >>\"$CALLS\"");
    }
  }

  @Test
  void buildsOnceWhenTwoStartTogetherAndAgainAfterAChange() throws Exception {
    Process first = start("first", "--version");
    Process second = start("second", "--version");
    assertThat(List.of(finish("first", first), finish("second", second)))
        .allMatch(outcome -> outcome.status() == 0 && outcome.out().startsWith("Weft"));
    assertThat(Files.readAllLines(calls)).hasSize(1);

    Files.writeString(clone.resolve("cli/src/main/says"), "[ERROR] Broken.java\n");
    Outcome broken = run("--version");
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.err()).contains("Broken.java", "the build failed");
  }

  @Test
  void passesOnStatusAndMessageWithoutTheJvmsNotices() throws Exception {
    moveScriptToBin();

    Outcome outcome = run("report", "no such *");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("weft: no such *: is not a folder.").hasLineCount(1);
    assertThat(calls).isEmptyFile();
  }

  @Test
  void installsThroughSudoAfterShowingTheCommand() throws Exception {
    standIn("apt-get", "exit 1");
    standIn("sudo", "echo \"sudo $*\" >>\"$CALLS\"");
    Outcome outcome = run("test");
    assertThat(outcome.err()).contains("sudo apt-get install sumo chromium chromium-driver procps");
    assertThat(Files.readAllLines(calls))
        .anyMatch(call -> call.matches("sudo .*apt-get .*install .*sumo chromium .*"));
    assertThat(outcome.status()).isZero();
    assertThat(Files.readAllLines(calls)).endsWith("python/check", "scripts/check-package");
  }

  @ParameterizedTest
  @ValueSource(strings = {"python/check", "scripts/check-package"})
  void failsTheTestsWhenACheckAfterMavenFails(String check) throws Exception {
    standIn("apt-get", "");
    standIn("sudo", "");
    writeScript(clone.resolve(check), "exit 3");

    assertThat(run("test").status()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "x86_64, run, sumo, sumo",
    "x86_64, train, sumo, sumo",
    "x86_64, train, micro, ''",
    "aarch64, train, micro, libgomp1",
    "aarch64, run, micro, ''"
  })
  void installsWhatACommandNeeds(String processor, String command, String plant, String needed)
      throws Exception {
    standIn("apt-get", "exit 1");
    standIn("dpkg-query", "exit 1");
    standIn("sudo", "");
    variables.put("HOSTTYPE", processor);

    String shown = run(command, "--plant", plant).err();

    assertThat(Pattern.compile("apt-get install (.*)").matcher(shown).results())
        .map(install -> install.group(1))
        .isEqualTo(needed.isEmpty() ? List.of() : List.of(needed));
  }

  @Test
  void removesTheOutputOfAModuleThatIsGone() throws Exception {
    Files.createDirectories(clone.resolve("app/src/main"));
    Files.createDirectories(clone.resolve("app/target/classes"));
    Files.createDirectories(clone.resolve("runs/target"));
    Files.createDirectories(clone.resolve(".build/python"));
    Files.createFile(clone.resolve("app/pom.xml"));
    assertThat(run("--version").status()).isZero();

    Files.delete(clone.resolve("app/pom.xml"));
    PathUtils.deleteDirectory(clone.resolve("app/src"));
    assertThat(run("--version").status()).isZero();

    assertThat(clone.resolve("app")).doesNotExist();
    assertThat(clone.resolve("runs/target")).exists();
    assertThat(clone.resolve(".build/python")).exists();
  }

  @Test
  @Tag("slow")
  void aPackageMakesOneClassArchiveAndRunsWithADamagedOneOrNone() throws Exception {
    makePackage();
    Path cache = temporary.resolve("cache");
    Path loaded = temporary.resolve("loaded.log");
    variables.put("XDG_CACHE_HOME", cache.toString());
    variables.put("WEFT_CLASSPATH", "");
    Process first = start("first", "--version");
    Process second = start("second", "--version");
    Outcome clean = finish("first", first);
    assertThat(clean.out()).startsWith("Weft").hasLineCount(1);
    assertThat(finish("second", second))
        .isEqualTo(new Outcome(0, clean.out(), ""))
        .isEqualTo(clean);

    variables.put("WEFT_JAVA_OPTS", "-XX:+UseG1GC -Xlog:class+load:file=" + loaded);
    assertThat(run("--version")).isEqualTo(clean);
    assertThat(loaded).content().contains("source: shared objects file (top)");

    File[] archives =
        cache.resolve("weft").toFile().listFiles((dir, name) -> name.endsWith(".jsa"));
    assertThat(archives).hasSize(1);
    byte[] content = Files.readAllBytes(archives[0].toPath());
    content[content.length / 2] ^= 1;
    Files.delete(archives[0].toPath());
    Files.write(archives[0].toPath(), content);
    assertThat(run("--version")).isEqualTo(clean);

    variables.put("XDG_CACHE_HOME", calls.resolve("no folder").toString());
    assertThat(run("--version")).isEqualTo(clean);
  }

  @Test
  void saysWhatToInstallWhereThereIsNoApt() throws Exception {
    Files.delete(temporary.resolve("tools/mvn"));
    Outcome outcome = run("--version");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("these are missing: maven.");
  }

  @Test
  void failsTheTestsOnALintWarningButNotOnTheIncubatorNotice() throws Exception {
    for (String program : List.of("netconvert", "chromium", "chromedriver", "ps")) {
      standIn(program, "");
    }
    Path says = clone.resolve("cli/src/main/says");
    Files.writeString(says, "[WARNING] using incubating module(s): jdk.incubator.vector\n");
    assertThat(run("test", "slow").status()).isZero();
    assertThat(Files.readAllLines(calls)).last().asString().contains("-Dgroups=slow");

    Files.writeString(says, "[WARNING] /a/B.java:[1,2] [UnusedVariable] Never read.\n");
    Outcome warned = run("test");
    assertThat(warned.status()).isEqualTo(1);
    assertThat(warned.err()).contains("UnusedVariable");
  }

  private void moveScriptToBin() throws IOException {
    Files.move(clone.resolve("weft"), Files.createDirectory(clone.resolve("bin")).resolve("weft"));
    Files.delete(temporary.resolve("link"));
    Files.createSymbolicLink(temporary.resolve("link"), clone.resolve("bin/weft"));
  }

  /** The JVM archives only classes from jars, so each folder of the class path becomes one. */
  private void makePackage() throws IOException {
    moveScriptToBin();
    Path lib = Files.createDirectory(clone.resolve("lib"));
    int count = 0;
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = lib.resolve(count++ + ".jar");
      if (Files.isDirectory(Path.of(entry))) {
        ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "cfM", jar.toString(), "-C", entry, ".");
      } else if (Files.isRegularFile(Path.of(entry))) {
        Files.createSymbolicLink(jar, Path.of(entry));
      }
    }
  }

  private void standIn(String name, String body) throws IOException {
    writeScript(temporary.resolve("tools").resolve(name), body);
  }

  private void writeScript(Path file, String body) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!" + temporary.resolve("tools/bash") + "\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Outcome run(String... arguments) throws IOException, InterruptedException {
    return finish("only", start("only", arguments));
  }

  private Process start(String name, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(temporary.resolve("link").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(temporary.toFile())
            .redirectOutput(temporary.resolve(name + ".out").toFile())
            .redirectError(temporary.resolve(name + ".err").toFile());
    builder.environment().clear();
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH", temporary.resolve("tools").toString(),
                "CALLS", calls.toString(),
                "JAVA_HOME", System.getProperty("java.home"),
                "WEFT_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "WEFT_CLASSPATH", System.getProperty("java.class.path")));
    builder.environment().putAll(variables);
    return builder.start();
  }

  private Outcome finish(String name, Process process) throws IOException, InterruptedException {
    return new Outcome(
        process.waitFor(),
        Files.readString(temporary.resolve(name + ".out")),
        Files.readString(temporary.resolve(name + ".err")));
  }

  private static Stream<Path> onPath(String tool) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .map(folder -> Path.of(folder, tool))
        .filter(Files::isExecutable);
  }
}
