package org.weft.experiments;

import java.util.Map;
import org.weft.model.scenario.Scenario;
import org.weft.protocol.work.Job;

/** An episode that waits for a worker. */
interface Submission {
  /** Its road. */
  Scenario scenario();

  /** Its job. See {@link Job.Control#hosts} and {@link Job.Judging#pace}. */
  Job toJob(int id, Map<Integer, String> hosts, double pace);
}
