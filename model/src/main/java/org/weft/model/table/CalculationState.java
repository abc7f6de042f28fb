package org.weft.model.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Reads a workbook's {@code calcPr} element, which fastexcel does not. */
final class CalculationState {
  private CalculationState() {}

  /**
   * Whether the formulas were calculated before the workbook was saved. Spreadsheet programs write
   * the element. Libraries leave it out, or ask in it for a calculation when the file is opened.
   */
  @SuppressWarnings("deprecation") // As in WorkbookLimits.
  static boolean isCalculated(byte[] content) throws IOException, XMLStreamException {
    try (ZipFile zip = new ZipFile(new SeekableInMemoryByteChannel(content))) {
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        if (WorkbookLimits.isWorkbookPart(part)) {
          try (InputStream bytes = zip.getInputStream(part)) {
            return isCalculated(XmlRows.safeFactory().createXMLStreamReader(bytes));
          }
        }
      }
    }
    return false;
  }

  private static boolean isCalculated(XMLStreamReader xml) throws XMLStreamException {
    while (xml.hasNext()) {
      xml.next();
      if (xml.isStartElement() && xml.getLocalName().equals("calcPr")) {
        return !flag(xml, "fullCalcOnLoad", false)
            && flag(xml, "calcCompleted", true)
            && (flag(xml, "calcOnSave", true)
                || !"manual".equals(xml.getAttributeValue(null, "calcMode")));
      }
    }
    return false;
  }

  private static boolean flag(XMLStreamReader xml, String attribute, boolean byDefault) {
    String value = xml.getAttributeValue(null, attribute);
    return value == null ? byDefault : value.equals("1") || value.equals("true");
  }
}
