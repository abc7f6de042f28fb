package org.weft.learner.training;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.weft.model.input.BadInputException;

/**
 * Many traces in one file, at about a tenth of their size. Each has its {@link RoundedColumns}, and
 * is compressed alone, with the first one's settings as the dictionary.
 */
public final class TraceArchive {
  /** How such a file's name ends. */
  public static final String EXTENSION = ".traces";

  private static final int FORMAT = 1;
  private static final int MAX_UNPACKED_BYTES = 1 << 26;

  private TraceArchive() {}

  /**
   * The content of an archive of at least one trace.
   *
   * @throws BadInputException if one is too large to be read back
   */
  public static byte[] write(List<TraceFile> traces) {
    byte[] dictionary =
        traces.get(0).scenario().bundle().settings().getBytes(StandardCharsets.UTF_8);
    return FileKind.TRACE_ARCHIVE.write(
        FORMAT,
        out -> {
          out.putInt(dictionary.length).putBytes(dictionary).putInt(traces.size());
          for (TraceFile trace : traces) {
            byte[] packed = deflate(encode(trace), dictionary);
            out.putInt(packed.length).putBytes(packed);
          }
        });
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @param place where it came from, for messages
   * @param keep takes what is wanted of each trace, so that their scenarios are not all held at
   *     once
   * @throws BadInputException if it is no archive, is damaged or comes from a newer Weft
   */
  public static <T> List<T> read(String place, byte[] content, Function<TraceFile, T> keep) {
    return FileKind.TRACE_ARCHIVE.read(
        place,
        content,
        (in, format) -> {
          byte[] dictionary = in.getBytes();
          List<T> kept = new ArrayList<>();
          for (int left = in.getLength(Integer.BYTES); left > 0; left--) {
            kept.add(keep.apply(decode(place, inflate(in.getBytes(), dictionary))));
          }
          Decoder.require(!kept.isEmpty());
          return kept;
        });
  }

  private static byte[] encode(TraceFile file) {
    Encoder out = new Encoder();
    file.encode(out, RoundedColumns::write);
    byte[] content = out.toBytes();
    if (content.length > MAX_UNPACKED_BYTES) {
      throw new BadInputException(
          file.scenario().name(), "has a trace of over 64 MB. Leave its traces unpacked.");
    }
    return content;
  }

  private static TraceFile decode(String place, byte[] content) {
    Decoder in = new Decoder(ByteBuffer.wrap(content));
    TraceFile file = TraceFile.decode(place, in, RoundedColumns::read);
    in.requireEnd();
    return file;
  }

  private static byte[] deflate(byte[] content, byte[] dictionary) {
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
    deflater.setDictionary(dictionary);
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

  private static byte[] inflate(byte[] packed, byte[] dictionary) {
    Inflater inflater = new Inflater(true);
    inflater.setDictionary(dictionary);
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed), inflater)) {
      byte[] content = in.readNBytes(MAX_UNPACKED_BYTES);
      Decoder.require(in.read() < 0);
      return content;
    } catch (IOException malformed) {
      throw new IllegalArgumentException(malformed);
    } finally {
      inflater.end();
    }
  }
}
