package org.plumbline.robot;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.plan.Assignment;

/**
 * Writes a tree in version 4 of BehaviorTree.CPP's XML, with the model of its nodes that Groot2
 * needs. Every tick starts from the root, so the control nodes are the reactive ones.
 */
final class TreeXml {
  private static final Assignment ANY_SHARED_MEMBER =
      new Assignment("member", List.of("a", "b"), 0, 0);

  private final XMLStreamWriter xml;

  private TreeXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static String of(RobotTree tree, List<Assignment> queue) {
    StringWriter text = new StringWriter();
    try {
      new TreeXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .document(tree.grow(queue), queue);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private void document(Node root, List<Assignment> queue) throws XMLStreamException {
    // A tree may not have the name of a node, nor a dot in its name.
    String id = "robot_" + root.name().replace('.', '_');
    xml.writeStartDocument("UTF-8", "1.0");
    open("root", 0, false);
    xml.writeAttribute("BTCPP_format", "4");
    xml.writeAttribute("main_tree_to_execute", id);
    open("BehaviorTree", 1, false);
    xml.writeAttribute("ID", id);
    open("ReactiveFallback", 2, false);
    xml.writeAttribute("name", root.name());
    for (int i = 0; i < root.children().size(); i++) {
      node(root.children().get(i), RobotTree.memberAt(i, queue), 3);
    }
    close(2);
    close(1);
    model();
    close(0);
    xml.flush();
  }

  private void node(Node node, @Nullable Assignment member, int depth) throws XMLStreamException {
    boolean isLeaf = node.children().isEmpty();
    open(
        isLeaf
            ? idOf(node)
            : node instanceof Node.Sequence ? "ReactiveSequence" : "ReactiveFallback",
        depth,
        isLeaf);
    xml.writeAttribute("name", node.name());
    if (isLeaf && member != null) {
      xml.writeAttribute("member", member.id());
      xml.writeAttribute("robots", String.join(";", member.robots()));
    }
    for (Node child : node.children()) {
      node(child, member, depth + 1);
    }
    if (!isLeaf) {
      close(depth);
    }
  }

  /** It lists every kind of leaf, used or not, so that all files have the same palette. */
  private void model() throws XMLStreamException {
    List<Assignment> queue = List.of(ANY_SHARED_MEMBER);
    List<Node> branches = new RobotTree("any").grow(queue).children();
    open("TreeNodesModel", 1, false);
    for (int i = 0; i < branches.size(); i++) {
      boolean hasPorts = RobotTree.memberAt(i, queue) != null;
      for (Node leaf : leaves(branches.get(i)).toList()) {
        open(leaf instanceof Node.Condition ? "Condition" : "Action", 2, !hasPorts);
        xml.writeAttribute("ID", idOf(leaf));
        if (hasPorts) {
          port("member", "std::string", "The member's id");
          port("robots", "std::vector<std::string>", "The whole coalition");
          close(2);
        }
      }
    }
    close(1);
  }

  private void port(String name, String type, String meaning) throws XMLStreamException {
    open("input_port", 3, false);
    xml.writeAttribute("name", name);
    xml.writeAttribute("type", type);
    xml.writeCharacters(meaning);
    xml.writeEndElement();
  }

  private void open(String name, int depth, boolean empty) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    if (empty) {
      xml.writeEmptyElement(name);
    } else {
      xml.writeStartElement(name);
    }
  }

  private void close(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeEndElement();
  }

  private static Stream<Node> leaves(Node node) {
    return node.children().isEmpty()
        ? Stream.of(node)
        : node.children().stream().flatMap(TreeXml::leaves);
  }

  /** "is at the stock" is IsAtTheStock. */
  private static String idOf(Node leaf) {
    return Arrays.stream(leaf.name().split("[ _]"))
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining());
  }
}
