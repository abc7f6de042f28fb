package org.weft.model.scenario;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;

/**
 * What {@code weft import} recorded of the user's SUMO files, checked against those files as they
 * are now. The corridor comes from the network and the configuration, so an edit of either is
 * refused. Only the demand table comes from the other files, and SUMO can run them without it.
 */
public final class ImportRecord {
  private static final String KEY = "network.imported";
  private static final String WARNINGS_KEY = "network.warnings";
  private static final String REMEDY =
      "Run weft import again, or remove " + KEY + " from the scenario if it still fits your files.";

  private final List<String> warnings = new ArrayList<>();

  /** A route or additional file that the demand table was not counted from. */
  private final Optional<String> editedTraffic;

  /**
   * Checks a scenario's files. Without a record there is nothing to check them against.
   *
   * @param content a file's content, by its name in the settings
   * @param source where that file came from, for messages
   */
  ImportRecord(Settings all, Function<String, byte[]> content, Function<String, String> source) {
    warnings.addAll(texts(all, WARNINGS_KEY));
    if (!all.has(KEY)) {
      editedTraffic = Optional.empty();
      return;
    }
    Settings digests = all.block(KEY);
    digests.allowOnly(List.of("configuration", "net", "traffic"));
    for (String key : List.of("configuration", "net")) {
      String file = all.text("network." + key);
      if (!digest(content.apply(file)).equals(digests.text(key))) {
        throw new BadInputException(
            source.apply(file), "has changed since it was imported. " + REMEDY);
      }
    }
    List<String> imported = digests.texts("traffic");
    List<String> files =
        Stream.of("routes", "additional", "included")
            .flatMap(key -> texts(all, "network." + key).stream())
            .toList();
    List<String> present = files.stream().map(content).map(ImportRecord::digest).toList();
    editedTraffic =
        present.equals(imported)
            ? Optional.empty()
            : Optional.of(source.apply(firstEdited(files, present, imported)));
    editedTraffic.ifPresent(
        file ->
            warnings.add(
                file
                    + " has changed since it was imported. SUMO runs your files as they are now,"
                    + " but the demand table and the run's start and end come from the old ones."
                    + " Run weft import again."));
  }

  /** A file's fingerprint. Line endings do not count, since Git and editors change them. */
  public static String digest(byte[] content) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      int lineStart = 0;
      for (int i = 0; i <= content.length; i++) {
        if (i == content.length || content[i] == '\n' || content[i] == '\r') {
          sha.update(content, lineStart, i - lineStart);
          lineStart = i + 1;
        }
      }
      return HexFormat.of().formatHex(sha.digest(), 0, 8);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** The import's own warnings, and one for traffic that was edited since. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  void requireCurrentDemand() {
    if (editedTraffic.isPresent()) {
      throw new BadInputException(
          editedTraffic.get(),
          "has changed since it was imported, so the demand table no longer describes the traffic"
              + " that SUMO runs. "
              + REMEDY);
    }
  }

  /** Where files were only removed or reordered, it is their list that changed. */
  private static String firstEdited(
      List<String> files, List<String> present, List<String> imported) {
    for (int i = 0; i < files.size(); i++) {
      if (!imported.contains(present.get(i))) {
        return files.get(i);
      }
    }
    return "The list of SUMO files";
  }

  private static List<String> texts(Settings settings, String key) {
    return settings.has(key) ? settings.texts(key) : List.of();
  }
}
