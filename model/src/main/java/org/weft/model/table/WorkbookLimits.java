package org.weft.model.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.BoundedInputStream;
import org.weft.model.input.BadInputException;

/**
 * Refuses a workbook that would exhaust time or memory. fastexcel trusts a file's sizes, column
 * letters and string numbers, and allocates whatever they ask for.
 */
final class WorkbookLimits {
  static final int MAX_BYTES = 256 << 20;

  private static final int MOST_STRINGS = 2_000_000;
  private static final int MOST_CHARACTERS_HELD = 32 << 20;
  private static final Pattern CELL_ADDRESS = Pattern.compile("[A-Za-z]{1,3}\\d{1,7}");
  private static final Pattern XML_PART = Pattern.compile("(?i).*\\.(xml|rels)");

  /** Commons Compress would fail on these with a missing class. */
  private static final Set<ZipMethod> NEED_OTHER_LIBRARIES =
      EnumSet.of(ZipMethod.XZ, ZipMethod.ZSTD, ZipMethod.ZSTD_DEPRECATED);

  private WorkbookLimits() {}

  /** Checks the sizes that the archive declares, and then every part against its own. */
  @SuppressWarnings("deprecation") // Its builder is newer than the version that ND4J may bring.
  static void check(String name, byte[] content) throws IOException {
    try (ZipFile zip = new ZipFile(new SeekableInMemoryByteChannel(content))) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      if (content.length > MAX_BYTES
          || parts.stream().mapToDouble(part -> Math.abs(part.getSize())).sum() > MAX_BYTES) {
        throw tooLarge(name);
      }
      if (parts.stream().noneMatch(WorkbookLimits::isWorkbookPart)) {
        throw new BadInputException(
            name,
            "is a zip archive, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.");
      }
      for (ZipArchiveEntry part : parts) {
        if (NEED_OTHER_LIBRARIES.contains(ZipMethod.getMethodByCode(part.getMethod()))) {
          throw new IOException(
              part.getName() + " is packed by a method that spreadsheets do not use");
        }
        try (InputStream bytes = zip.getInputStream(part)) {
          if (bounded(bytes, part).transferTo(OutputStream.nullOutputStream()) > part.getSize()) {
            throw new IOException(part.getName() + " unpacks to more than its declared size");
          }
        }
        try (InputStream bytes = zip.getInputStream(part)) {
          if (XML_PART.matcher(part.getName()).matches() || part.getName().contains("sheet")) {
            checkCells(name, bytes);
          }
        } catch (XMLStreamException malformed) {
          if (XML_PART.matcher(part.getName()).matches()) {
            throw new IOException(part.getName() + " is not well-formed XML", malformed);
          }
        }
      }
    }
  }

  static boolean isWorkbookPart(ZipArchiveEntry part) {
    return part.getName().matches("(?i)xl/.*workbook.*\\.xml");
  }

  static BadInputException tooLarge(String name) {
    return new BadInputException(
        name,
        "is a workbook that unpacks to more than the limit of 256 MB, or holds too much text. Save"
            + " the sheet as CSV.");
  }

  private static InputStream bounded(InputStream bytes, ZipArchiveEntry part) throws IOException {
    return BoundedInputStream.builder().setInputStream(bytes).setMaxCount(part.getSize() + 1).get();
  }

  private static void checkCells(String name, InputStream bytes)
      throws XMLStreamException, IOException {
    XMLStreamReader xml = XmlRows.safeFactory().createXMLStreamReader(bytes);
    long held = 0;
    int strings = 0;
    boolean isInStringCell = false;
    while (xml.hasNext()) {
      xml.next();
      if (xml.isCharacters()) {
        held += xml.getTextLength();
      } else if (xml.isStartElement()) {
        switch (xml.getLocalName()) {
          case "row" -> held = 0;
          case "si" -> strings++;
          case "c" -> {
            String address = xml.getAttributeValue(null, "r");
            if (address != null && !CELL_ADDRESS.matcher(address).matches()) {
              throw new IOException("there is no cell " + Fields.quote(address));
            }
            isInStringCell = "s".equals(xml.getAttributeValue(null, "t"));
            held += 64;
          }
          case "v" -> {
            String index = isInStringCell ? xml.getElementText() : "";
            if (!index.isEmpty() && Long.parseLong(index) >= MOST_STRINGS) {
              throw new IOException("a cell refers to a text that is not there");
            }
          }
          default -> {}
        }
      }
      if (held > MOST_CHARACTERS_HELD || strings > MOST_STRINGS) {
        throw tooLarge(name);
      }
    }
  }
}
