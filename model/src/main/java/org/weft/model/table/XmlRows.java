package org.weft.model.table;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;

/** The elements of an XML file as rows. Document types and external entities are never read. */
final class XmlRows implements RowSource {
  private static final int LONGEST_TAG = 16 << 20;
  private static final int DEEPEST = 100;

  private final String name;
  private final TableFormat.Xml form;
  private final LimitedReader text;
  private final XMLStreamReader xml;
  private final List<String> headings;
  private final Map<String, List<Attribute>> attributesByElement = new HashMap<>();
  private final String[] values;
  private boolean owesHeadings = true;
  private int depth;

  private record Attribute(String name, int column, boolean isRequired) {}

  XmlRows(String name, Reader content, TableFormat.Xml form) {
    this.name = name;
    this.form = form;
    headings = Stream.concat(form.required().stream(), form.optional().stream()).toList();
    for (int column = 0; column < headings.size(); column++) {
      String[] parts = headings.get(column).split("_", 2);
      attributesByElement
          .computeIfAbsent(parts[0], element -> new ArrayList<>())
          .add(new Attribute(parts[1], column, column < form.required().size()));
    }
    values = new String[headings.size()];
    Arrays.fill(values, "");
    text = new LimitedReader(content, LONGEST_TAG);
    try {
      xml = safeFactory().createXMLStreamReader(text);
    } catch (XMLStreamException failure) {
      throw malformed(name, failure);
    }
  }

  static XMLInputFactory safeFactory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean hasHeader() {
    return false;
  }

  @Override
  public boolean impliesDecimalPoint() {
    return true;
  }

  @Override
  public @Nullable TableRow next() {
    if (owesHeadings) {
      owesHeadings = false;
      return new TableRow(1, headings);
    }
    try {
      while (xml.hasNext()) {
        text.startPiece();
        xml.next();
        if (xml.isEndElement()) {
          depth--;
        } else if (xml.isStartElement() && readElement()) {
          return new TableRow(xml.getLocation().getLineNumber(), values.clone());
        }
      }
      return null;
    } catch (XMLStreamException | MissingResourceException failure) {
      // The JDK lacks the message for one fault in a document type.
      throw malformed(place(), failure);
    }
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Takes an element's attributes, and says whether it makes a row. */
  private boolean readElement() {
    String element = xml.getLocalName();
    if (depth == 0 && !form.root().isEmpty() && !element.equals(form.root())) {
      throw wrongKind("this is XML that starts with <" + element + ">.");
    }
    if (++depth > DEEPEST) {
      throw wrongKind("elements are nested over " + DEEPEST + " deep.");
    }
    for (Attribute attribute : attributesByElement.getOrDefault(element, List.of())) {
      String value = xml.getAttributeValue(null, attribute.name());
      if (value == null && attribute.isRequired()) {
        throw wrongKind("<" + element + "> has no attribute " + attribute.name() + ".");
      }
      values[attribute.column()] = Objects.requireNonNullElse(value, "").strip();
    }
    return element.equals(form.rowElement());
  }

  private String place() {
    return name + ", line " + xml.getLocation().getLineNumber();
  }

  private BadInputException wrongKind(String problem) {
    return new BadInputException(place(), problem + " Give " + form.description() + ".");
  }

  private static BadInputException malformed(String place, Exception failure) {
    String reason = String.valueOf(failure.getMessage()).replaceFirst("(?s).*Message: ", "");
    return new BadInputException(
        place, "the XML is malformed or cut short (" + reason + "). Export it again.");
  }
}
