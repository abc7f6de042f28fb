package org.weft.model.table;

import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a file's times on its first row's clock, so that daylight saving opens no gap.
 *
 * <p>The "-07:05" of "2024-05-14 07:00-07:05" may be an offset or an interval's end. Both readings
 * give 07:00, and the next time settles it: an offset stays the same, and an end moves on.
 */
final class UtcOffsets {
  private static final Pattern LIKE_AN_END = Pattern.compile("-\\d\\d:\\d\\d");
  private static final int HALF_HOUR_S = 1800;

  private enum Meaning {
    UNKNOWN,
    OFFSETS,
    INTERVAL_ENDS
  }

  private Meaning meaning = Meaning.UNKNOWN;
  private @Nullable Integer firstOffsetS;
  private double firstClockS;

  static boolean looksLikeAnEnd(String offset) {
    return LIKE_AN_END.matcher(offset).matches();
  }

  static int seconds(String offset) {
    return ZoneOffset.of(offset).getTotalSeconds();
  }

  /** The first row's offset, or 0 unless it is known to be one. */
  int firstOffsetS() {
    return firstOffsetS == null || meaning == Meaning.INTERVAL_ENDS ? 0 : firstOffsetS;
  }

  /** Whether what looks like an end has turned out to be an offset. */
  boolean areOffsets() {
    return meaning == Meaning.OFFSETS;
  }

  /** How far a row's clock is ahead of the first row's. */
  int changeS(String offset, boolean isDated, boolean couldBeEnd, double clockS)
      throws FieldFormatException {
    if (couldBeEnd && !isDated) {
      return 0;
    }
    if (firstOffsetS == null) {
      firstOffsetS = seconds(offset);
      firstClockS = clockS;
    }
    int changeS = seconds(offset) - firstOffsetS;
    if (couldBeEnd && meaning == Meaning.UNKNOWN && (changeS != 0 || clockS != firstClockS)) {
      meaning = changeS == 0 ? Meaning.OFFSETS : Meaning.INTERVAL_ENDS;
    }
    if (changeS == 0 || (couldBeEnd && meaning == Meaning.INTERVAL_ENDS)) {
      return 0;
    }
    boolean isDaylightSaving = changeS % HALF_HOUR_S == 0 && Math.abs(changeS) <= 2 * HALF_HOUR_S;
    if (!isDated || (offset.startsWith("-") && !isDaylightSaving)) {
      throw new FieldFormatException(
          "has a UTC offset that differs from the first row's, and not as daylight saving would."
              + " Write an interval as 07:00 - 07:05, or give every time in one zone.");
    }
    return changeS;
  }
}
