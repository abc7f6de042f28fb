package org.weft.environment.feed;

import java.io.StringReader;
import java.text.ParseException;
import java.text.SimpleDateFormat;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;
import org.weft.model.table.Quantity;

/** Reads the {@code det_sample.xml} of MnDOT's IRIS, which holds one period of every detector. */
final class IrisSamples {
  private static final double MPH = Quantity.MILE_M / 1000;
  private static final int LONGEST_PERIOD_S = 900;

  /** Java's {@code Date.toString}, such as "Tue May 14 07:00:30 CDT 2024". */
  private static final Pattern STAMP =
      Pattern.compile("\\w+ +(\\w+ +\\d+ +\\d+:\\d+:\\d+) +(\\S+) +(\\d{4})");

  /** Old versions name their list of detectors as an entity. */
  private static final Pattern ENTITY = Pattern.compile(">\\s*&\\w+;");

  private final XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
  private @Nullable OffsetDateTime first;
  private int periodS;

  /** Takes one detector's period. NaN stands for a value that is not given. */
  @FunctionalInterface
  interface Sink {
    void add(String sensor, double startS, double flowVehH, double occupancy, double speedKmh);
  }

  IrisSamples() {
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  /** Reads one element. Its times count seconds from 1970 on the first stamp's clock. */
  void read(FeedPiece.Iris piece, Sink sink) {
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(
              new StringReader(ENTITY.matcher(piece.element()).replaceAll(">")));
      xml.nextTag();
      double startS = startS(piece.name(), xml);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals("sample")) {
          sink.add(
              text(xml, "sensor"),
              startS,
              number(xml, "flow"),
              number(xml, "occ"),
              MPH * number(xml, "speed"));
        }
      }
    } catch (XMLStreamException malformed) {
      throw new BadInputException(
          piece.name(),
          "the XML is malformed or cut short ("
              + String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", "")
              + ").");
    }
  }

  /** The period that the elements declare, once one has been read. */
  OptionalInt periodS() {
    return first == null ? OptionalInt.empty() : OptionalInt.of(periodS);
  }

  /** The seconds by which the first stamp's clock is ahead of UTC. */
  int offsetS() {
    return first == null ? 0 : first.getOffset().getTotalSeconds();
  }

  /** IRIS stamps the file as it writes it, always about as long after its period's end. */
  private double startS(String name, XMLStreamReader xml) {
    double period = text(xml, "period").isEmpty() ? 30 : number(xml, "period");
    if (!(period >= 1 && period <= LONGEST_PERIOD_S && period == Math.rint(period))) {
      throw new BadInputException(
          name,
          "has the period \""
              + text(xml, "period")
              + "\". Give whole seconds, up to "
              + LONGEST_PERIOD_S
              + ".");
    }
    OffsetDateTime stamp = stamp(name, text(xml, "time_stamp"));
    if (first == null) {
      first = stamp;
      periodS = (int) period;
    }
    long lagS = Math.floorMod(first.toEpochSecond() + offsetS(), periodS);
    return periodS * (Math.rint((double) (stamp.toEpochSecond() + offsetS() - lagS) / periodS) - 1);
  }

  /** Unlike java.time, SimpleDateFormat tells CDT from CST in the hour that is repeated. */
  @SuppressWarnings("JavaUtilDate")
  private static OffsetDateTime stamp(String name, String text) {
    try {
      Matcher parts = STAMP.matcher(text);
      if (!parts.matches()) {
        return OffsetDateTime.parse(text);
      }
      SimpleDateFormat format = new SimpleDateFormat("yyyy MMM d H:mm:ss z", Locale.US);
      format.setTimeZone(TimeZone.getTimeZone("UTC"));
      String clock = parts.group(3) + " " + parts.group(1) + " ";
      Instant written = format.parse(clock + "UTC").toInstant();
      Instant instant = format.parse(clock + parts.group(2)).toInstant();
      return instant.atOffset(
          ZoneOffset.ofTotalSeconds((int) Duration.between(instant, written).toSeconds()));
    } catch (ParseException | DateTimeException misread) {
      throw new BadInputException(
          name,
          "has the time_stamp \""
              + text
              + "\". Write it as Tue May 14 07:00:30 CDT 2024, or as 2024-05-14T07:00:30-05:00.");
    }
  }

  private static String text(XMLStreamReader xml, String attribute) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), "").strip();
  }

  /** The document type's default for a value is "UNKNOWN". */
  private static double number(XMLStreamReader xml, String attribute) {
    String text = text(xml, attribute);
    try {
      return text.isEmpty() || !Character.isDigit(text.charAt(text.length() - 1))
          ? Double.NaN
          : Double.parseDouble(text);
    } catch (NumberFormatException garbled) {
      return Double.NaN;
    }
  }
}
