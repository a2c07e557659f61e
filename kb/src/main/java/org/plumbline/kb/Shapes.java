package org.plumbline.kb;

import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shacl.validation.ReportEntry;
import org.plumbline.ontology.Vocabulary;

/** The SHACL shapes that every state of a cell has. */
final class Shapes {
  private static final org.apache.jena.shacl.Shapes SHAPES =
      org.apache.jena.shacl.Shapes.parse(
          RDFParser.fromString(Vocabulary.shapes(), Lang.TURTLE).toGraph());

  private Shapes() {}

  /** Each violation, as the resource, the property and what is wrong. */
  static List<String> violations(Graph state) {
    return ShaclValidator.get().validate(SHAPES, state).getEntries().stream()
        .map(Shapes::describe)
        .sorted()
        .toList();
  }

  private static String describe(ReportEntry entry) {
    String property =
        entry.resultPath() == null
            ? ""
            : " "
                + entry
                    .resultPath()
                    .toString(new org.apache.jena.sparql.core.Prologue(Terms.PREFIXES));
    return "<" + entry.focusNode() + ">" + property + ": " + entry.message();
  }
}
