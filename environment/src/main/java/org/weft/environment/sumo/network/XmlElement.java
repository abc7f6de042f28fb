package org.weft.environment.sumo.network;

import java.util.List;
import java.util.Map;
import org.weft.model.input.BadInputException;

/**
 * An XML element's opening tag. Its getters name the file and line when a value is wrong.
 *
 * @param name the element's name
 * @param attributes its attributes, in the file's order
 * @param parent the name of the element around it; empty for the root
 * @param file the file, for messages
 * @param line the line, for messages
 */
public record XmlElement(
    String name, Map<String, String> attributes, String parent, String file, int line) {

  /** The same element with other attributes. */
  public XmlElement with(Map<String, String> others) {
    return new XmlElement(name, others, parent, file, line);
  }

  /** Whether it has an attribute. */
  public boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  /** An attribute that must be there. */
  public String text(String attribute) {
    String value = attributes.get(attribute);
    if (value == null) {
      throw error("needs the attribute " + attribute + ".");
    }
    return value;
  }

  /** An attribute, or the empty text. */
  public String textOrEmpty(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  /** The words of an attribute that lists ids. There are none if it is absent. */
  public List<String> words(String attribute) {
    String value = textOrEmpty(attribute).strip();
    return value.isEmpty() ? List.of() : List.of(value.split("\\s+", -1));
  }

  /** A number that must be there. */
  public double number(String attribute) {
    return parse(attribute, text(attribute));
  }

  /** A number that may be absent. */
  public double number(String attribute, double fallback) {
    return has(attribute) ? number(attribute) : fallback;
  }

  /** The numbers of an attribute that lists them. */
  public List<Double> numbers(String attribute) {
    return words(attribute).stream().map(word -> parse(attribute, word)).toList();
  }

  /** A time that must be there: seconds, {@code H:M:S} or {@code D:H:M:S}. */
  public double timeS(String attribute) {
    String[] parts = text(attribute).split(":", -1);
    if (parts.length != 3 && parts.length != 4) {
      return number(attribute);
    }
    int[] unitsS = {1, 60, 3600, 86_400};
    double timeS = 0;
    for (int i = 0; i < parts.length; i++) {
      timeS += unitsS[i] * parse(attribute, parts[parts.length - 1 - i]);
    }
    return timeS;
  }

  /** An error at this element, for the caller to throw. The problem follows its name. */
  public BadInputException error(String problem) {
    return new BadInputException(file + ", line " + line, "<" + name + "> " + problem);
  }

  private double parse(String attribute, String digits) {
    try {
      double value = Double.parseDouble(digits);
      if (Double.isFinite(value)) {
        return value;
      }
      throw notANumber(attribute);
    } catch (NumberFormatException malformed) {
      throw notANumber(attribute);
    }
  }

  private BadInputException notANumber(String attribute) {
    return error("needs a number as " + attribute + ", not \"" + text(attribute) + "\".");
  }
}
