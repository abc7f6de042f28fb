package org.weft.reports.page;

import org.weft.model.loop.Sensors;

/** What a page says about the plant that its figures come from. */
final class PlantDescription {
  private PlantDescription() {}

  static boolean isSumo(String plant) {
    return plant.equals("sumo");
  }

  /** Whether it can count events. Earlier releases wrote 0 for those of the other plants. */
  static boolean hasVehicles(String plant) {
    return isSumo(plant) || plant.equals("micro");
  }

  static String name(String plant) {
    return switch (plant) {
      case "sumo" -> "SUMO";
      case "micro" -> "Weft's microscopic plant";
      case "lmetanet" -> "L-METANET";
      case "metanet" -> "METANET";
      default -> plant;
    };
  }

  /** Says what a controller, or a list of them, read. */
  static String sensors(String controllers, Sensors sensors) {
    return switch (sensors) {
      case LOOPS ->
          controllers + " read loops, as on a real road. The results come from the true traffic.";
      case EXACT -> controllers + " read exact sensors, which no real road has.";
    };
  }

  static void noteModel(Page page, String plant) {
    if (plant.equals("micro")) {
      page.text(
          "These figures come from Weft's microscopic plant, which only resembles SUMO. Evaluate on SUMO.");
    } else if (!isSumo(plant)) {
      page.text(
          "These figures come from the %s model, which has no single vehicles and favours controllers"
                  .formatted(name(plant))
              + " that predict with it. Evaluate on SUMO.");
    }
  }
}
