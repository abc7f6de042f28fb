package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual points to exists, and so do the pages that the code points to. */
class ManualTest {
  private static final Path HOME =
      Path.of(System.getProperty("weft.home")).toAbsolutePath().normalize();
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?!https?:)([^)]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");
  private static final Pattern CLASS_NAME =
      Pattern.compile("`([A-Z][a-z]\\w*(?:\\.\\w+)?)`(?!\\w)");
  private static final Pattern PAGE_PATH = Pattern.compile("(?<![\\w/])(docs/[\\w/-]+\\.md)");

  @Test
  void everyLinkAndAnchorResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      for (String link : find(LOCAL_LINK, prose(page))) {
        String[] parts = link.split("#", 2);
        Path target = target(page, link);
        if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
          broken.add(HOME.relativize(page) + ": " + link);
        }
      }
    }

    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeLinksEveryPage() throws IOException {
    Path readme = HOME.resolve("README.md");

    assertThat(find(LOCAL_LINK, prose(readme)).stream().map(link -> target(readme, link)))
        .containsAll(files(HOME.resolve("docs"), ".md"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "docs/architecture.md",
        "docs/method.md",
        "docs/programming/extending.md",
        "docs/programming/java.md",
        "CONTRIBUTING.md"
      })
  void theClassesAndMembersThatAPageNamesExist(String page) throws IOException {
    List<Path> sources = sources();
    List<String> names = find(CLASS_NAME, prose(HOME.resolve(page)));
    Set<String> missing = new HashSet<>(names);
    missing.remove("ServiceLoader");
    for (String name : names) {
      String[] parts = name.split("\\.", 2);
      for (Path source : sources) {
        if (source.endsWith(parts[0] + ".java")
            && (parts.length == 1 || Files.readString(source).contains(" " + parts[1]))) {
          missing.remove(name);
        }
      }
    }

    assertThat(names).isNotEmpty();
    assertThat(missing).isEmpty();
  }

  @Test
  void thePagesThatTheCodeNamesExist() throws IOException {
    List<Path> files = new ArrayList<>(sources());
    files.addAll(files(HOME.resolve("model/src/main/resources"), ".conf"));
    files.addAll(files(HOME.resolve("configs"), ".conf"));
    files.addAll(files(HOME.resolve("python/src"), ".py"));
    files.addAll(files(HOME.resolve("scripts"), ""));
    files.add(HOME.resolve("weft"));

    for (Path file : files) {
      for (String page : find(PAGE_PATH, Files.readString(file))) {
        assertThat(HOME.resolve(page)).as("named in %s", file).exists();
      }
    }
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(files(HOME.resolve("docs"), ".md"));
    Stream.of("README.md", "CONTRIBUTING.md", "CHANGELOG.md")
        .map(HOME::resolve)
        .forEach(pages::add);
    return pages;
  }

  private static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> folders = Files.list(HOME)) {
      for (Path module : folders.filter(f -> Files.exists(f.resolve("pom.xml"))).toList()) {
        sources.addAll(files(module.resolve("src"), ".java"));
      }
    }
    return sources;
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).filter(f -> f.toString().endsWith(ending)).toList();
    }
  }

  private static Path target(Path page, String link) {
    String path = link.split("#", 2)[0];
    return path.isEmpty() ? page : page.resolveSibling(path).normalize();
  }

  /** The anchors that GitHub makes of a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return find(HEADING, prose(page)).stream()
        .map(text -> text.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }

  private static List<String> find(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
