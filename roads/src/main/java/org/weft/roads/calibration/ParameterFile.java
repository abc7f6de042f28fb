package org.weft.roads.calibration;

import com.typesafe.config.ConfigUtil;
import java.util.List;
import java.util.Map;
import org.weft.model.input.Settings;
import org.weft.model.table.CsvWriter;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameters;

/** Writes parameters as settings that a scenario includes. */
final class ParameterFile {
  private static final int GROUP_WIDTH = 100;

  private ParameterFile() {}

  /** The file's text, under a comment of one line. */
  static String text(String comment, Map<ModelKind, Parameters> models) {
    StringBuilder text = new StringBuilder("# " + comment.replaceAll("\\R", " ") + "\n");
    text.append("format = 1\n");
    models.forEach(
        (kind, parameters) -> {
          text.append("\ntraffic-model." + Settings.nameOf(kind) + " {\n");
          settings(parameters, Parameters.ALL).forEach(line -> text.append("  " + line + "\n"));
          text.append("  # The null discards the groups of any calibration included earlier.\n");
          text.append("  cells = null\n  cells {\n");
          parameters.groups().stream().skip(1).forEach(g -> text.append(group(parameters, g)));
          text.append("  }\n}\n");
        });
    return text.toString();
  }

  private static String group(Parameters parameters, String group) {
    String opening = "    " + ConfigUtil.joinPath(group) + " {";
    List<String> settings = settings(parameters, group);
    String line = opening + " " + String.join(", ", settings) + " }\n";
    return line.length() <= GROUP_WIDTH
        ? line
        : opening + "\n      " + String.join("\n      ", settings) + "\n    }\n";
  }

  private static List<String> settings(Parameters parameters, String group) {
    return parameters.setBy(group).entrySet().stream()
        .map(value -> value.getKey().key() + " = " + CsvWriter.format(value.getValue()))
        .toList();
  }
}
