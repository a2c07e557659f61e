package org.plumbline.kb;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.graph.GraphFactory;

/**
 * Answers as well-formed XML, with U+FFFD for each character that XML cannot hold. Jena's writer of
 * results lets those through, and does not escape a datatype or a language.
 */
final class XmlAnswers {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  private XmlAnswers() {}

  /** In the SPARQL Query Results XML Format. */
  static void write(Writer out, List<Var> columns, List<Node[]> rows) throws IOException {
    out.write("<?xml version=\"1.0\"?>\n");
    out.write("<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n  <head>\n");
    for (Var column : columns) {
      out.write("    <variable" + attribute("name", column.getVarName()) + "/>\n");
    }
    out.write("  </head>\n  <results>\n");
    for (Node[] row : rows) {
      out.write("    <result>\n");
      for (int i = 0; i < row.length; i++) {
        if (row[i] != null) {
          out.write("      <binding" + attribute("name", columns.get(i).getVarName()) + ">");
          out.write(term(row[i]));
          out.write("</binding>\n");
        }
      }
      out.write("    </result>\n");
    }
    out.write("  </results>\n</sparql>\n");
  }

  /** The graph as RDF/XML can hold it. */
  static Graph legal(Graph graph) {
    Graph legal = GraphFactory.createDefaultGraph();
    legal.getPrefixMapping().setNsPrefixes(graph.getPrefixMapping());
    graph.stream()
        .forEach(
            it ->
                legal.add(legal(it.getSubject()), legal(it.getPredicate()), legal(it.getObject())));
    return legal;
  }

  private static Node legal(Node term) {
    if (term.isURI() && NOT_XML.matcher(term.getURI()).find()) {
      return NodeFactory.createURI(legal(term.getURI()));
    }
    if (term.isLiteral() && NOT_XML.matcher(term.getLiteralLexicalForm()).find()) {
      return NodeFactory.createLiteral(
          legal(term.getLiteralLexicalForm()),
          term.getLiteralLanguage(),
          term.getLiteralDatatype());
    }
    return term;
  }

  private static String term(Node term) {
    if (term.isBlank()) {
      return "<bnode>" + escaped(term.getBlankNodeLabel()) + "</bnode>";
    }
    if (!term.isLiteral()) {
      return "<uri>" + escaped(term.toString()) + "</uri>";
    }
    String kind =
        Util.isSimpleString(term)
            ? ""
            : term.getLiteralLanguage().isEmpty()
                ? attribute("datatype", term.getLiteralDatatypeURI())
                : attribute("xml:lang", term.getLiteralLanguage());
    return "<literal" + kind + ">" + escaped(term.getLiteralLexicalForm()) + "</literal>";
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + escaped(value).replace("\"", "&quot;") + "\"";
  }

  private static String escaped(String text) {
    return legal(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\r", "&#xD;");
  }

  private static String legal(String text) {
    return NOT_XML.matcher(text).replaceAll("\uFFFD");
  }
}
