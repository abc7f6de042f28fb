package org.weft.environment.sumo.network;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Copies a user's SUMO file so that it can make SUMO write nothing, open no socket, and include no
 * file outside the scenario's bundle. The copy is plain UTF-8, without a document type or a schema.
 */
public final class SafeCopy {
  /** These only write output, and nothing can refer to them. */
  private static final Set<String> OUTPUT_ELEMENTS =
      Set.of(
          "edgeData",
          "laneData",
          "vTypeProbe",
          "timedEvent",
          "instantInductionLoop",
          "entryExitDetector",
          "e3Detector");

  /** These read the file that they name. Every other element writes it. */
  private static final Set<String> READING_ELEMENTS =
      Set.of("calibrator", "rerouter", "variableSpeedSign");

  private static final Set<String> OUTPUT_ATTRIBUTES = Set.of("file", "dest", "output");
  private static final Pattern DROPPED_ATTRIBUTE = Pattern.compile(".*File|xmlns.*|.*:.*");

  /** The surrogate-safety device writes a file of its own even where none is named. */
  private static final Pattern DROPPED_PARAMETER =
      Pattern.compile("(?is).*(file|output)|(.*\\.)?ssm\\..*");

  /**
   * The files of an earlier run hold Weft's own names, which this run will use again. Nothing
   * refers to these elements by the given attribute, so it can get a prefix.
   */
  private static final Map<String, String> RENAMED_ATTRIBUTES =
      Map.of("tlLogic", "programID", "variableSpeedSign", "id", "rerouter", "id");

  private static final Pattern WEFT_NAME = Pattern.compile("(?s)(user-)*weft(\\..*)?");

  private final List<String> included;

  /** Takes the plain names of the files that others may include. */
  public SafeCopy(List<String> included) {
    this.included = included;
  }

  /** The name for the copy of a file with a plain name. No file of Weft's own has such a name. */
  public static String nameOf(String file) {
    return "user-" + file.replaceFirst("\\.gz$", ".unpacked.xml");
  }

  /** The file that an element makes SUMO read, as written there. */
  public static Optional<String> fileReadBy(XmlElement element) {
    return Optional.ofNullable(element.attributes().get(readingAttribute(element)))
        .filter(file -> !file.isEmpty());
  }

  /** Copies a file's content. The source appears in messages. */
  public byte[] of(String source, byte[] content) {
    XmlOutput copy = new XmlOutput();
    XmlInput.read(
        source,
        content,
        new XmlInput.Visitor() {
          private int droppedDepth;

          @Override
          public void begin(XmlElement element) {
            if (droppedDepth > 0 || isDropped(element)) {
              droppedDepth++;
            } else {
              copy.beginWith(element.name(), safeAttributes(element));
            }
          }

          @Override
          public void end(XmlElement element) {
            if (droppedDepth > 0) {
              droppedDepth--;
            } else {
              copy.end();
            }
          }
        });
    return copy.finish();
  }

  /** Whether an element is an induction loop that Weft added for an earlier run. */
  public static boolean isAddedLoop(XmlElement element) {
    return element.name().equals("inductionLoop")
        && element.textOrEmpty("id").startsWith("weft.loop");
  }

  private static boolean isDropped(XmlElement element) {
    return OUTPUT_ELEMENTS.contains(element.name())
        || isAddedLoop(element)
        || (element.name().equals("param")
            && DROPPED_PARAMETER.matcher(element.textOrEmpty("key")).matches());
  }

  private static String readingAttribute(XmlElement element) {
    if (element.name().equals("include")) {
      return "href";
    }
    return READING_ELEMENTS.contains(element.name()) ? "file" : "";
  }

  private Map<String, String> safeAttributes(XmlElement element) {
    Map<String, String> safe = new LinkedHashMap<>(element.attributes());
    safe.keySet().removeIf(DROPPED_ATTRIBUTE.asMatchPredicate());
    safe.remove(readingAttribute(element));
    safe.replaceAll((name, value) -> OUTPUT_ATTRIBUTES.contains(name) ? "NUL" : value);
    safe.computeIfPresent(
        RENAMED_ATTRIBUTES.getOrDefault(element.name(), ""),
        (name, value) -> WEFT_NAME.matcher(value).matches() ? "user-" + value : value);
    fileReadBy(element)
        .ifPresent(file -> safe.put(readingAttribute(element), includedCopy(element, file)));
    return safe;
  }

  /** A plain name has lost its folder and its odd characters, and may have got a number. */
  private String includedCopy(XmlElement element, String written) {
    String wanted = lettersAndDigits(written.replaceFirst("(?s).*[/\\\\]", ""));
    return included.stream()
        .filter(name -> lettersAndDigits(name).matches("\\d*" + wanted))
        .min(Comparator.comparingInt(String::length))
        .map(SafeCopy::nameOf)
        .orElseThrow(
            () -> element.error("reads " + written + ". List that file in network.included."));
  }

  private static String lettersAndDigits(String name) {
    return name.replaceAll("[^A-Za-z0-9]", "");
  }
}
