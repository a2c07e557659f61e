package org.plumbline.design;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.plumbline.input.BadInput;

/** An element of an XML file that knows its line, and so can word its own errors. */
final class XmlElement {
  private static final int DEEPEST_NESTING = 64;
  private static final int MOST_ELEMENTS = 1_000_000;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,12}([.,]\\d{0,40})?|[.,]\\d{1,40})([eE](-\\d{1,3}|\\+?0*\\d))?");

  final String name;
  final List<XmlElement> children = new ArrayList<>(0);
  private final Path file;
  private final int line;
  private final Map<String, String> attributes;
  private String text = "";

  private XmlElement(Path file, XMLStreamReader at) {
    this.file = file;
    name = at.getLocalName();
    line = at.getLocation().getLineNumber();
    attributes =
        at.getAttributeCount() == 0 ? Map.of() : new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < at.getAttributeCount(); i++) {
      attributes.put(at.getAttributeLocalName(i), at.getAttributeValue(i).strip());
    }
  }

  /** The root element. A document type is refused, so no entity is ever loaded or expanded. */
  static XmlElement parse(Path file, String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    int doctype = text.indexOf("<!DOCTYPE");
    if (doctype >= 0) {
      throw BadInput.at(
          file,
          (int) text.substring(0, doctype + 1).lines().count(),
          "BTLx has no DOCTYPE, and none is read. Remove it.");
    }
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
      reader.nextTag();
      XmlElement root = new XmlElement(file, reader);
      root.readContent(reader);
      return root;
    } catch (XMLStreamException e) {
      throw BadInput.at(
          file,
          e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()),
          "the XML is damaged or cut short here. Copy or export the file again.");
    }
  }

  private void readContent(XMLStreamReader reader) throws XMLStreamException {
    Deque<XmlElement> open = new ArrayDeque<>(List.of(this));
    int count = 0;
    while (!open.isEmpty()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        XmlElement child = new XmlElement(file, reader);
        if (open.size() >= DEEPEST_NESTING || ++count > MOST_ELEMENTS) {
          throw child.refuse(
              "is past the limit of "
                  + DEEPEST_NESTING
                  + " levels or "
                  + MOST_ELEMENTS
                  + " elements. Export fewer walls.");
        }
        open.element().children.add(child);
        open.push(child);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (reader.isCharacters() && !reader.isWhiteSpace()) {
        open.element().text = reader.getText().strip();
      }
    }
  }

  boolean is(String wanted) {
    return name.equalsIgnoreCase(wanted);
  }

  /** The elements at the end of a path of names. */
  List<XmlElement> all(String... path) {
    List<XmlElement> found = List.of(this);
    for (String step : path) {
      found =
          found.stream()
              .flatMap(parent -> parent.children.stream())
              .filter(child -> child.is(step))
              .toList();
    }
    return found;
  }

  XmlElement child(String wanted) {
    return all(wanted).stream()
        .findFirst()
        .orElseThrow(() -> refuse("lacks its <" + wanted + ">. Export the file again."));
  }

  /** An attribute, or else the text of the child of that name, or else an empty text. */
  String value(String key) {
    String attribute = attributes.get(key);
    return attribute != null
        ? attribute
        : all(key).stream().map(child -> child.text).findFirst().orElse("");
  }

  double number(String key) {
    if (!NUMBER.matcher(value(key)).matches()) {
      throw refuse("needs a number for " + key + ". Export the file again.");
    }
    return Double.parseDouble(value(key).replace(',', '.'));
  }

  double number(String key, double absent) {
    return value(key).isEmpty() ? absent : number(key);
  }

  BadInput refuse(String problem) {
    return BadInput.at(file, line, "<" + name + "> " + problem);
  }
}
