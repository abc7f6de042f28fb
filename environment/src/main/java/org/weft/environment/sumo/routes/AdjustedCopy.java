package org.weft.environment.sumo.routes;

import java.util.Set;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.environment.sumo.network.XmlOutput;

/**
 * Copies a route or additional file, with its departures and times adjusted, and without the
 * schedules (WAUTs) that would switch one of Weft's meters to another program.
 *
 * @param survey what the files hold
 * @param departures how departures change
 * @param window the times that the run covers
 * @param meters the ids of the traffic lights that Weft controls
 */
public record AdjustedCopy(
    TrafficSurvey survey, DepartureRules departures, RunWindow window, Set<String> meters) {
  /** Copies a file that the survey has read under this name. */
  public byte[] of(String name, byte[] content) {
    return survey.mayNeedAdjusting(name) ? adjusted(name, content) : content;
  }

  /** Copies a file, whether or not the survey found anything to adjust in it. */
  public byte[] adjusted(String name, byte[] content) {
    WindowedTimes times = new WindowedTimes(window, name, survey.times());
    XmlOutput copy = new XmlOutput();
    XmlInput.read(
        name,
        content,
        new XmlInput.Visitor() {
          @Override
          public void begin(XmlElement element) {
            XmlElement timed = element.with(times.adjust(element));
            if (StartEdges.isVehicle(element)) {
              copy.beginWith(element.name(), departures.adjust(timed));
            } else if (!switchesMeter(element)) {
              copy.beginWith(element.name(), timed.attributes());
            }
          }

          @Override
          public void end(XmlElement element) {
            if (!switchesMeter(element)) {
              copy.end();
            }
          }
        });
    return copy.finish();
  }

  private boolean switchesMeter(XmlElement element) {
    return element.name().equals("wautJunction")
        && meters.contains(element.textOrEmpty("junctionID"));
  }
}
