package org.plumbline.kb;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdfpatch.changes.RDFChangesBase;
import org.apache.jena.rdfpatch.text.RDFChangesWriterText;
import org.apache.jena.rdfpatch.text.RDFPatchReaderText;
import org.apache.jena.vocabulary.RDF;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Reason;

/** The triples that one commit deletes and adds. */
record Patch(List<Triple> deleted, List<Triple> added) {
  private static final Set<Node> HISTORY =
      Stream.concat(RecentHistory.KINDS.stream(), Stream.of(Reason.class))
          .map(kind -> Terms.named(kind.getSimpleName()))
          .collect(Collectors.toSet());

  static Patch of(List<Draft.Edit> edits) {
    Patch patch = new Patch(new ArrayList<>(), new ArrayList<>());
    for (Draft.Edit edit : edits) {
      Set<Triple> before = RdfMapping.triples(edit.before());
      Set<Triple> after = RdfMapping.triples(edit.after());
      before.stream().filter(triple -> !after.contains(triple)).forEach(patch.deleted::add);
      after.stream().filter(triple -> !before.contains(triple)).forEach(patch.added::add);
    }
    return patch;
  }

  /** The patch that builds this world from nothing. */
  static Patch of(World world) {
    return of(world.facts().map(fact -> new Draft.Edit(null, fact)).toList());
  }

  /** Reads RDF Patch text, one transaction at a time. */
  static void parse(byte[] text, Consumer<Patch> each) {
    new RDFPatchReaderText(new ByteArrayInputStream(text))
        .apply(
            new RDFChangesBase() {
              private Patch patch = new Patch(new ArrayList<>(), new ArrayList<>());

              @Override
              public void add(Node graph, Node subject, Node predicate, Node object) {
                patch.added.add(Triple.create(subject, predicate, object));
              }

              @Override
              public void delete(Node graph, Node subject, Node predicate, Node object) {
                patch.deleted.add(Triple.create(subject, predicate, object));
              }

              @Override
              public void txnCommit() {
                each.accept(patch);
                patch = new Patch(new ArrayList<>(), new ArrayList<>());
              }
            });
  }

  byte[] text() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (RDFChangesWriterText out = RDFChangesWriterText.create(bytes)) {
      out.txnBegin();
      deleted.forEach(t -> out.delete(null, t.getSubject(), t.getPredicate(), t.getObject()));
      added.forEach(t -> out.add(null, t.getSubject(), t.getPredicate(), t.getObject()));
      out.txnCommit();
    }
    return bytes.toByteArray();
  }

  void applyTo(Set<Triple> triples) {
    deleted.forEach(triples::remove);
    triples.addAll(added);
  }

  /** This patch without the deletions that only move old records out of memory. */
  Patch keepingHistory() {
    Set<Node> leaving =
        deleted.stream()
            .filter(t -> t.getPredicate().equals(RDF.Nodes.type) && HISTORY.contains(t.getObject()))
            .map(Triple::getSubject)
            .collect(Collectors.toSet());
    return new Patch(
        deleted.stream().filter(t -> !leaving.contains(t.getSubject())).toList(), added);
  }
}
