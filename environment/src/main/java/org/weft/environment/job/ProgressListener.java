package org.weft.environment.job;

/** Hears how work is going, on the thread that started it. It must return quickly. */
public interface ProgressListener {
  /** A new part of the work begins, such as a training before a comparison. */
  default void stage(String title) {}

  /** How far the stage has come, from 0 to 1. */
  default void progress(double shareDone, String detail) {}

  /** Something that the user should know, such as a lost worker. */
  default void note(String text) {}

  /** A warning that the results will also hold. The same one may be told more than once. */
  default void warning(String text) {
    note("weft: warning: " + text);
  }
}
