package org.plumbline.cell.internal.cli.rules;

import static org.plumbline.cell.internal.text.TextTable.oneLine;

import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.plumbline.rules.RuleTest;

/** The results of scenarios as CI servers read them: a suite for each file. */
final class JunitXml {
  private JunitXml() {}

  static byte[] of(RuleTest test, Function<RuleTest.Outcome, String> detail) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      open(xml, "testsuites", "rules", test.outcomes());
      for (List<RuleTest.Outcome> suite :
          test.outcomes().stream()
              .collect(
                  Collectors.groupingBy(
                      RuleTest.Outcome::file, LinkedHashMap::new, Collectors.toList()))
              .values()) {
        open(xml, "testsuite", suite.get(0).file(), suite);
        for (RuleTest.Outcome outcome : suite) {
          testCase(xml, outcome, detail);
        }
        xml.writeEndElement();
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return bytes.toByteArray();
  }

  private static void open(
      XMLStreamWriter xml, String element, String name, List<RuleTest.Outcome> outcomes)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    xml.writeAttribute("name", oneLine(name));
    xml.writeAttribute("tests", String.valueOf(outcomes.size()));
    xml.writeAttribute(
        "failures", String.valueOf(outcomes.stream().filter(RuleTest.Outcome::failed).count()));
    xml.writeAttribute("errors", "0");
    xml.writeAttribute(
        "skipped", String.valueOf(outcomes.stream().filter(RuleTest.Outcome::isSkipped).count()));
  }

  private static void testCase(
      XMLStreamWriter xml, RuleTest.Outcome outcome, Function<RuleTest.Outcome, String> detail)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", oneLine(outcome.file()));
    xml.writeAttribute("name", oneLine(outcome.name()));
    xml.writeAttribute("file", oneLine(outcome.file()));
    xml.writeAttribute("line", String.valueOf(outcome.line()));
    if (outcome.isSkipped()) {
      xml.writeEmptyElement("skipped");
    } else if (outcome.failed()) {
      xml.writeStartElement("failure");
      RuleTest.Row row =
          outcome.rows().stream().filter(it -> !it.isMet()).findFirst().orElseThrow();
      xml.writeAttribute(
          "message", oneLine("expected " + row.expected() + ", got " + row.actual()));
      xml.writeCharacters(detail.apply(outcome));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }
}
