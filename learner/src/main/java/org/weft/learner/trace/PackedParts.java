package org.weft.learner.trace;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;

/** What traces of every format share: their scenario, and their compression. */
final class PackedParts {
  private static final int MAX_UNPACKED_BYTES = 1 << 28;

  private PackedParts() {}

  static void putScenario(Encoder out, ScenarioBundle bundle) {
    out.putText(bundle.name()).putText(bundle.settings()).putInt(bundle.files().size());
    new TreeMap<>(bundle.files())
        .forEach((name, bytes) -> out.putText(name).putInt(bytes.length).putBytes(bytes));
  }

  static Scenario getScenario(String place, Decoder in) {
    String name = in.getText();
    String settings = in.getText();
    Map<String, byte[]> files = new TreeMap<>();
    for (int left = in.getLength(1); left > 0; left--) {
      files.put(in.getText(), in.getBytes());
    }
    try {
      return Scenario.ofStored(new ScenarioBundle(name, settings, files));
    } catch (BadInputException wrong) {
      throw new BadInputException(place, "its scenario is wrong: " + wrong.getMessage());
    }
  }

  /**
   * Compresses a trace of some road.
   *
   * @throws BadInputException if it is too large to be read back
   */
  static byte[] deflate(String road, byte[] content) {
    if (content.length > MAX_UNPACKED_BYTES) {
      throw new BadInputException(
          road, "gives traces of over 256 MB. Train on a shorter time, with --from and --to.");
    }
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
      out.write(content);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  static Decoder inflate(byte[] packed, byte[] dictionary) {
    Inflater inflater = new Inflater(true);
    inflater.setDictionary(dictionary);
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed), inflater)) {
      byte[] content = in.readNBytes(MAX_UNPACKED_BYTES);
      Decoder.require(in.read() < 0);
      return new Decoder(ByteBuffer.wrap(content));
    } catch (IOException malformed) {
      throw new IllegalArgumentException(malformed);
    } finally {
      inflater.end();
    }
  }
}
