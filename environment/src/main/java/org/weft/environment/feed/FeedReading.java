package org.weft.environment.feed;

/**
 * What one channel said about one interval, as it was written. NaN stands for a blank.
 *
 * @param timeS its stamp, in seconds from 1970 on the feed's clock, or without dates from midnight
 * @param flow the vehicles in {@code flowPerS} seconds
 * @param flowPerS NaN for the reading's own interval
 * @param occupancy a percentage or a fraction
 */
record FeedReading(
    FeedChannel channel,
    double timeS,
    double flow,
    double flowPerS,
    double occupancy,
    double speedKmh) {
  FeedReading later(double seconds) {
    return new FeedReading(channel, timeS + seconds, flow, flowPerS, occupancy, speedKmh);
  }

  double count(int intervalS) {
    return Double.isNaN(flowPerS) ? flow : flow * intervalS / flowPerS;
  }

  boolean hasValuesOf(FeedReading other) {
    return Double.compare(flow, other.flow) == 0
        && Double.compare(occupancy, other.occupancy) == 0
        && Double.compare(speedKmh, other.speedKmh) == 0;
  }
}
