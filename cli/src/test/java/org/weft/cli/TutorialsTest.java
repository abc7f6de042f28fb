package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands that the tutorials show, in their order, at a small size. */
class TutorialsTest {
  private static final Path HOME = Path.of(System.getProperty("weft.home")).toAbsolutePath();
  private static final Path TUTORIALS = HOME.resolve("docs/tutorials");
  private static final String PROMPT = "$ ";
  private static final String WEFT = "./weft ";
  private static final Pattern RELATIVE_PATH = Pattern.compile("(runs|configs|examples)/.*");
  private static final Pattern WRITTEN_FILE = Pattern.compile("runs/\\S+\\.(html|conf|weft)");

  /** For each command, the flags that make it small. They replace the page's own values. */
  private static final Map<String, Map<String, String>> SMALL =
      Map.of(
          "run", Map.of("--from", "07:18", "--to", "07:22"),
          "compare", Map.of("--to", "07:02", "--seeds", "1"),
          "sweep", Map.of("--to", "07:04", "--seeds", "1"),
          "train", Map.of("--to", "07:06", "--episodes", "2"),
          "calibrate",
              Map.of("--to", "07:25", "--runs", "1", "--held-out", "1", "--effort", "0.001"),
          "fit-risk", Map.of("--to", "07:25", "--seeds", "1"),
          "roads", Map.of("--count", "2"));

  @TempDir Path folder;
  private final List<WeftProcess> nodes = new ArrayList<>();
  private final Map<String, String> freeAddresses = new HashMap<>();

  static List<String> pages() throws IOException {
    try (Stream<Path> pages = Files.list(TUTORIALS)) {
      return pages.map(page -> page.getFileName().toString()).sorted().toList();
    }
  }

  @AfterEach
  void stopNodes() throws IOException {
    for (WeftProcess node : nodes) {
      node.close();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandSucceedsAndWritesTheFilesThatThePageNames(String page) throws Exception {
    for (String shipped : List.of("configs", "examples")) {
      Files.createSymbolicLink(folder.resolve(shipped), HOME.resolve(shipped));
    }
    String text = Files.readString(TUTORIALS.resolve(page));
    List<String> commands =
        text.lines()
            .filter(line -> line.startsWith(PROMPT))
            .map(line -> line.substring(PROMPT.length()))
            .toList();
    assertThat(commands).anyMatch(command -> command.startsWith(WEFT));

    for (String command : commands) {
      if (command.startsWith(WEFT)) {
        runWeft(command.substring(WEFT.length()));
      } else {
        runInShell(command);
      }
    }

    assertThat(WRITTEN_FILE.matcher(text).results())
        .isNotEmpty()
        .allSatisfy(file -> assertThat(folder.resolve(file.group())).exists());
  }

  private void runWeft(String command) throws Exception {
    List<String> arguments = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      arguments.add(forThisTest(word));
    }
    SMALL
        .getOrDefault(arguments.get(0), Map.of())
        .forEach(
            (flag, value) -> {
              if (arguments.contains(flag)) {
                arguments.set(arguments.indexOf(flag) + 1, value);
              } else {
                arguments.addAll(List.of(flag, value));
              }
            });
    if (arguments.get(0).equals("node")) {
      WeftProcess node = new WeftProcess(List.of(), List.of(), arguments);
      nodes.add(node);
      node.awaitUp();
    } else {
      String line = String.join(" ", Collections.nCopies(arguments.size(), "%s"));
      Commands.Result result = Commands.attempt(line, arguments.toArray());
      assertThat(result.status()).as("%s%n%s", command, result.error()).isZero();
    }
  }

  /** Puts a path into the test's folder, and gives an address a port that is free. */
  private String forThisTest(String word) throws IOException {
    if (word.startsWith("127.0.0.1:") && !freeAddresses.containsKey(word)) {
      try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        freeAddresses.put(word, "127.0.0.1:" + socket.getLocalPort());
      }
    }
    return RELATIVE_PATH.matcher(word).matches()
        ? folder.resolve(word).toString()
        : freeAddresses.getOrDefault(word, word);
  }

  private void runInShell(String command) throws Exception {
    Process shell =
        new ProcessBuilder("bash", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(shell.waitFor()).as("%s%n%s", command, output).isZero();
  }
}
