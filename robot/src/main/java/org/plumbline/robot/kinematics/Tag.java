package org.plumbline.robot.kinematics;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a URDF file that knows its line, and so can word its own errors. */
record Tag(Path file, int line, String name, Map<String, String> attributes, List<Tag> children) {
  private static final int LIMIT_MB = 8;
  private static final double LARGEST_NUMBER = 1e17;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
  private static final Pattern SUBSTITUTION = Pattern.compile("\\$[{(]");

  /** The root element. A document type is refused, so no entity is ever loaded or expanded. */
  static Tag read(Path file) {
    String text = TextFile.read(file, LIMIT_MB).replace('\u00A0', ' ');
    String xml = text.stripLeading();
    int blankLines =
        (int) text.chars().limit(text.length() - xml.length()).filter(c -> c == '\n').count();
    Builder builder = new Builder(file, blankLines);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(xml)), builder);
    } catch (SAXParseException e) {
      throw BadInput.at(
          file,
          Math.max(1, e.getLineNumber()) + blankLines,
          xml.contains("<!DOCTYPE")
              ? "URDF has no DOCTYPE, and none is read. Remove it."
              : "this is not well-formed XML: " + e.getMessage() + " Name a whole URDF file.");
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw new IllegalStateException(e);
    }
    return builder.open.element().children().get(0);
  }

  List<Tag> all(String wanted) {
    return children.stream().filter(child -> child.name.equalsIgnoreCase(wanted)).toList();
  }

  /** The first child of this name, or one that says nothing. */
  Tag child(String wanted) {
    return all(wanted).stream()
        .findFirst()
        .orElse(new Tag(file, line, wanted, Map.of(), List.of()));
  }

  String text(String key) {
    String value = attributes.getOrDefault(key, "");
    if (SUBSTITUTION.matcher(value).find()) {
      throw isXacro();
    }
    if (value.isEmpty()) {
      throw refuse("<" + name + "> needs " + key + "=\"...\" here. Add it.");
    }
    return value;
  }

  double number(String key, double absent) {
    return attributes.containsKey(key) ? numbers(key, 1)[0] : absent;
  }

  Vector vector(String key, Vector absent) {
    return attributes.containsKey(key) ? vector(key) : absent;
  }

  Vector vector(String key) {
    double[] xyz = numbers(key, 3);
    return new Vector(xyz[0], xyz[1], xyz[2]);
  }

  /** The pose in its {@code origin} child. */
  Pose origin() {
    Vector zero = new Vector(0, 0, 0);
    Vector angles = child("origin").vector("rpy", zero);
    return Pose.fromRollPitchYaw(
        child("origin").vector("xyz", zero), angles.x(), angles.y(), angles.z());
  }

  double[] numbers(String key, int count) {
    double[] numbers =
        Arrays.stream(text(key).split("\\s+"))
            .mapToDouble(
                word ->
                    NUMBER.matcher(word).matches()
                        ? Double.parseDouble(word.replace(',', '.'))
                        : Double.NaN)
            .toArray();
    if (numbers.length != count
        || !Arrays.stream(numbers)
            .allMatch(n -> Math.abs(n) < LARGEST_NUMBER || (count == 1 && Double.isFinite(n)))) {
      throw refuse(
          key
              + " is '"
              + text(key)
              + "'. Give "
              + (count == 1 ? "a number" : count + " numbers with spaces between")
              + ", in metres or radians.");
    }
    return numbers;
  }

  BadInput refuse(String problem) {
    return BadInput.at(file, line, problem);
  }

  private BadInput isXacro() {
    return refuse(
        "this is a xacro file, not plain URDF. Expand it first: xacro "
            + file.getFileName()
            + " > arm.urdf");
  }

  private static final class Builder extends DefaultHandler {
    private final Deque<Tag> open = new ArrayDeque<>();
    private final Path file;
    private final int blankLines;
    private @Nullable Locator locator;

    Builder(Path file, int blankLines) {
      this.file = file;
      this.blankLines = blankLines;
      open.push(new Tag(file, 1, "", Map.of(), new ArrayList<>()));
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes given) {
      Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      for (int i = 0; i < given.getLength(); i++) {
        attributes.put(given.getQName(i), given.getValue(i).strip());
      }
      Tag tag =
          new Tag(
              file,
              requireNonNull(locator).getLineNumber() + blankLines,
              name,
              attributes,
              new ArrayList<>());
      if (name.startsWith("xacro:")) {
        throw tag.isXacro();
      }
      open.element().children().add(tag);
      open.push(tag);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
      open.pop();
    }
  }
}
