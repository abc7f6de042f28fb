package org.weft.environment.sumo.child;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.weft.environment.sumo.driver.SumoDriver;

/** Writes a CSV row for each step and each vehicle on or near a weave or a watched section. */
final class TrajectoryWriter {
  private static final String HEADER = "time_s,vehicle,segment,lane,position_m,speed_ms,length_m\n";

  private final SumoDriver sumo;
  private final List<DeviceLayout.Section> sections;
  private final String file;
  private final Writer out;

  TrajectoryWriter(SumoDriver sumo, String file, List<DeviceLayout.Section> sections) {
    this.sumo = sumo;
    this.sections = sections;
    this.file = file;
    try {
      OutputStream bytes = Files.newOutputStream(Path.of(file));
      OutputStream packed = file.endsWith(".gz") ? new GZIPOutputStream(bytes, 1 << 16) : bytes;
      out = new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.UTF_8));
      out.write(HEADER);
    } catch (IOException failure) {
      throw named(failure);
    }
  }

  void writeStep(double timeS) {
    StringBuilder rows = new StringBuilder();
    for (DeviceLayout.Section section : sections) {
      for (int lane = 0; lane < section.traced().size(); lane++) {
        String place = "," + field(section.id()) + "," + (lane + 1) + ",";
        for (DeviceLayout.Lane piece : section.traced().get(lane)) {
          for (String vehicle : sumo.vehiclesOn(piece.id())) {
            double positionM = piece.offsetM() + sumo.position(vehicle);
            if (Math.max(-positionM, positionM - section.lengthM()) <= DeviceLayout.TRACE_REACH_M) {
              rows.append(rounded(timeS)).append(',').append(field(vehicle)).append(place);
              rows.append(rounded(positionM)).append(',');
              rows.append(rounded(sumo.speed(vehicle))).append(',');
              rows.append(rounded(sumo.length(vehicle))).append('\n');
            }
          }
        }
      }
    }
    try {
      out.append(rows);
    } catch (IOException failure) {
      throw named(failure);
    }
  }

  void close() {
    try {
      out.close();
    } catch (IOException failure) {
      throw named(failure);
    }
  }

  private UncheckedIOException named(IOException failure) {

    return new UncheckedIOException(file + " cannot be written: " + failure.getMessage(), failure);
  }

  private static double rounded(double value) {
    return Math.round(100 * value) / 100.0;
  }

  private static String field(String text) {
    return text.contains(",") || text.contains("\"")
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
