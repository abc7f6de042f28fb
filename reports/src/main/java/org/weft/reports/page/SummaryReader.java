package org.weft.reports.page;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;

/** A folder's summary.json, or an object inside it. A missing or mistyped key is bad input. */
final class SummaryReader {
  static final String FILE = "summary.json";
  static final String REMEDY = "Restore the file, or repeat the command that wrote the folder.";
  private static final int FORMAT = 1;
  private static final long MAX_BYTES = 64 << 20;

  private final Path file;
  private final String prefix;
  private final JsonNode node;

  private SummaryReader(Path file, String prefix, JsonNode node) {
    this.file = file;
    this.prefix = prefix;
    this.node = node;
  }

  static SummaryReader read(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      String problem = Files.isDirectory(folder) ? "holds no " + FILE : "is not a folder";
      throw new BadInputException(
          folder.toString(), problem + ". Give the --out folder of a command that has finished.");
    }
    SummaryReader summary = new SummaryReader(file, "", parse(file));
    if (summary.number("format") > FORMAT) {
      throw new BadInputException(file.toString(), "comes from a newer Weft. Upgrade to read it.");
    }
    return summary;
  }

  JsonNode json() {
    return node;
  }

  boolean has(String key) {
    return node.hasNonNull(key);
  }

  /** The keys, in the file's order. */
  List<String> keys() {
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** A string, number or truth value, as text. */
  String text(String key) {
    return expect(key, has(key) && node.path(key).isValueNode(), "text").asText();
  }

  double number(String key) {
    return expect(key, node.path(key).isNumber(), "a number").asDouble();
  }

  /** A number, or NaN where the file gives none. */
  double numberOrNan(String key) {
    return !has(key) || node.path(key).asText().equals("NaN") ? Double.NaN : number(key);
  }

  SummaryReader object(String key) {
    return new SummaryReader(
        file, prefix + key + ".", expect(key, node.path(key).isObject(), "an object"));
  }

  List<SummaryReader> objects(String key) {
    JsonNode list = expect(key, node.path(key).isArray(), "a list");
    return IntStream.range(0, list.size())
        .mapToObj(i -> new SummaryReader(file, prefix + key + "[" + i + "].", list.get(i)))
        .toList();
  }

  List<String> texts(String key) {
    return expect(key, node.path(key).isArray(), "a list")
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  BadInputException error(String key, String problem) {
    return new BadInputException(file + ", key " + prefix + key, problem + " " + REMEDY);
  }

  private JsonNode expect(String key, boolean holds, String wanted) {
    if (!holds) {
      throw error(key, has(key) ? "must be " + wanted + "." : "is missing.");
    }
    return node.path(key);
  }

  private static JsonNode parse(Path file) {
    String text = InputFiles.decode(file.toString(), InputFiles.read(file, MAX_BYTES));
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(text);
    } catch (JsonProcessingException broken) {
      JsonLocation place = broken.getLocation();
      throw new BadInputException(
          file + (place == null ? "" : ", line " + place.getLineNr()),
          "is not valid JSON. " + REMEDY);
    }
  }
}
