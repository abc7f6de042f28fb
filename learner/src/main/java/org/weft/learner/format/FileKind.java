package org.weft.learner.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.weft.model.input.BadInputException;

/** The learner's files. Each is a line that names its kind, a format, a body and a CRC-32C. */
public enum FileKind {
  POLICY("policy", 3, "Give a training's folder, or the policy.weft in it."),
  CHECKPOINT("checkpoint", 3, "Resume from another checkpoint, or train again without --resume."),
  FIT("fit", 1, "Delete it, and --resume makes it again."),
  TRACE("trace", 2, "Delete it. A training that lacks one of its own traces collects it again."),
  TRACE_ARCHIVE("trace archive", 1, "Move it out of its folder to train without it.");

  private final String noun;
  private final int newestFormat;
  private final String remedy;

  FileKind(String noun, int newestFormat, String remedy) {
    this.newestFormat = newestFormat;
    this.noun = noun;
    this.remedy = remedy;
  }

  public byte[] write(int format, Consumer<Encoder> body) {
    Encoder out = new Encoder().putBytes(signature()).putInt(format);
    body.accept(out);
    byte[] content = out.toBytes();
    return out.putInt(checksum(content, content.length)).toBytes();
  }

  /**
   * Reads a file's body in its format, or throws a {@link BadInputException} that names the place.
   */
  public <T> T read(String place, byte[] content, BiFunction<Decoder, Integer, T> body) {
    if (!marks(content)) {
      String found =
          Arrays.stream(values())
              .filter(other -> other.marks(content))
              .map(other -> "a " + other.noun + ", not a ")
              .findFirst()
              .orElse("not a Weft ");
      throw new BadInputException(place, "this is " + found + noun + ". " + remedy);
    }
    int start = signature().length;
    int end = content.length - Integer.BYTES;
    if (end < start + Integer.BYTES
        || ByteBuffer.wrap(content).getInt(end) != checksum(content, end)) {
      throw damaged(place, "its checksum is wrong");
    }
    Decoder in = new Decoder(ByteBuffer.wrap(content, start, end - start));
    int format = in.getInt();
    if (format > newestFormat) {
      throw new BadInputException(
          place,
          "this " + noun + " has format " + format + ", from a newer Weft. Upgrade to read it.");
    }
    try {
      Decoder.require(format >= 1);
      T value = body.apply(in, format);
      in.requireEnd();
      return value;
    } catch (IllegalArgumentException malformed) {
      throw damaged(place, "its parts do not fit together");
    }
  }

  private BadInputException damaged(String place, String reason) {
    return new BadInputException(
        place, "this " + noun + " is damaged: " + reason + ". Restore it from a copy. " + remedy);
  }

  private boolean marks(byte[] content) {
    return Arrays.equals(signature(), Arrays.copyOf(content, signature().length));
  }

  private byte[] signature() {
    return ("Weft " + noun + "\n").getBytes(StandardCharsets.US_ASCII);
  }

  private static int checksum(byte[] content, int length) {
    CRC32C crc = new CRC32C();
    crc.update(content, 0, length);
    return (int) crc.getValue();
  }
}
