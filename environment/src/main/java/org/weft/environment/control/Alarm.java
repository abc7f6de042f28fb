package org.weft.environment.control;

/**
 * Something that an operator should know, for as long as it lasts.
 *
 * @param kind what is wrong
 * @param place the id of the loop, the bottleneck's segment or the actuator
 * @param cause a few words that complete "It…"
 */
public record Alarm(Kind kind, String place, String cause) {
  /** What can be wrong. */
  public enum Kind {
    /** A loop has failed its health checks. */
    LOOP,
    /** A bottleneck has no usable reading, so its signs and its meter fail safe. */
    NO_READINGS,
    /** An agent hears from nobody, so its sign or meter fails safe. */
    NO_CONTACT
  }
}
