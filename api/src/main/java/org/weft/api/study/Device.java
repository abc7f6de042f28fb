package org.weft.api.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import java.util.List;
import java.util.Map;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.SegmentChanges;

/**
 * A gantry with all its signs, or a ramp meter.
 *
 * @param isMeter which of the two
 * @param id what a fault plan calls it: the gantry's segment, or the meter's ramp
 * @param segment the id of the segment where it stands
 */
record Device(boolean isMeter, String id, String segment) {
  /** Upstream first. */
  static List<Device> on(Corridor corridor) {
    return corridor.actuators().stream()
        .map(
            actuator -> {
              String segment = corridor.segment(actuator.segment()).id();
              boolean isMeter = actuator instanceof Actuator.Meter;
              return new Device(isMeter, isMeter ? actuator.id() : segment, segment);
            })
        .distinct()
        .toList();
  }

  /** Such as "gantry s3". */
  String name() {
    return (isMeter ? "meter " : "gantry ") + id;
  }

  /** The setting that takes it off the road. */
  Config removal() {
    String key =
        ConfigUtil.joinPath("corridor", "segments", segment)
            + (isMeter ? ".on-ramp.metered" : ".gantry");
    return SegmentChanges.setAside(ConfigFactory.parseMap(Map.of(key, false), "--each device"));
  }
}
