package org.weft.environment.field;

/**
 * Readings that were not used, for one reason.
 *
 * @param reason why
 * @param count how many
 * @param first the line and column of the first, or the detector where there is no line
 */
public record DroppedReadings(String reason, long count, String first) {}
