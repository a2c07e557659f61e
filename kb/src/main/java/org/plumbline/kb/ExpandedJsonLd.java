package org.plumbline.kb;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import org.apache.jena.atlas.json.io.JSWriter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * Writes JSON-LD a triple at a time. Jena's writer builds the document in memory, several times.
 */
final class ExpandedJsonLd {
  private ExpandedJsonLd() {}

  static void write(Writer out, Graph graph) throws IOException {
    out.write("{\"@graph\": [\n");
    for (Iterator<Triple> triples = graph.find(); triples.hasNext(); ) {
      Triple triple = triples.next();
      out.write("{" + term(triple.getSubject()) + ", " + quoted(triple.getPredicate().getURI()));
      out.write(": {" + term(triple.getObject()) + (triples.hasNext() ? "}},\n" : "}}\n"));
    }
    out.write("]}\n");
  }

  private static String term(Node term) {
    if (!term.isLiteral()) {
      return "\"@id\": " + quoted(term.isBlank() ? "_:" + term.getBlankNodeLabel() : term.getURI());
    }
    String kind =
        term.getLiteralLanguage().isEmpty()
            ? "\"@type\": " + quoted(term.getLiteralDatatypeURI())
            : "\"@language\": " + quoted(term.getLiteralLanguage());
    return "\"@value\": " + quoted(term.getLiteralLexicalForm()) + ", " + kind;
  }

  private static String quoted(String text) {
    return JSWriter.outputQuotedString(text);
  }
}
