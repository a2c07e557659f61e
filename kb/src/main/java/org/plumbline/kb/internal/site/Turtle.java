package org.plumbline.kb.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.ParserProfileWrapper;
import org.apache.jena.riot.system.RiotLib;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.shared.JenaException;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Vocabulary;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge.Place;

/** The triples of a folder's Turtle files, in the order written and each with its place. */
final class Turtle {
  static final String SHACL = "http://www.w3.org/ns/shacl#";

  private static final int MOST_TRIPLES = 100_000;
  private static final Pattern IRI = Pattern.compile("[^\\p{Cc} <>\"{}|^`\\\\]{1,300}");

  final Map<Triple, Place> places = new LinkedHashMap<>();
  final Map<String, String> prefixes = new HashMap<>();

  private final Map<Node, List<Triple>> bySubject = new LinkedHashMap<>();
  private final Reading reading;

  Turtle(Reading reading) {
    this.reading = reading;
  }

  void read(Path file, String text) {
    String name = file.getFileName().toString();
    ErrorHandler errors = ErrorHandlerFactory.errorHandlerExceptionOnError();
    // The same text gives the same blank nodes and IRIs, wherever the folder is.
    UUID scope = UUID.nameUUIDFromBytes(name.getBytes(UTF_8));
    ParserProfile usual =
        RiotLib.createParserProfile(
            RiotLib.factoryRDF(LabelToNode.createScopeByDocumentHash(scope)),
            errors,
            IRIxResolver.create().base(KnowledgeFolder.USUAL_NAMESPACE).build(),
            false);
    ParserProfile placing =
        new ParserProfileWrapper(usual) {
          @Override
          public Triple createTriple(Node subject, Node property, Node value, long line, long col) {
            Triple triple = super.createTriple(subject, property, value, line, col);
            add(triple, new Place(file.toString(), (int) line));
            return triple;
          }
        };
    try {
      Tokenizer tokens = TokenizerText.create().fromString(text).errorHandler(errors).build();
      new LangTurtle(tokens, placing, StreamRDFLib.sinkNull()).parse();
    } catch (RiotParseException e) {
      throw BadInput.at(
          file,
          (int) Math.max(1, e.getLine()),
          "this is not Turtle, at column %s: %s. Correct it, or the punctuation before it."
              .formatted(e.getCol(), e.getOriginalMessage()));
    } catch (JenaException e) {
      throw BadInput.in(file, "this is not Turtle: " + e.getMessage() + ". Correct it.");
    } catch (StackOverflowError e) {
      throw BadInput.in(file, "its brackets are nested too deeply. Give the inner parts names.");
    }
    usual.getPrefixMap().forEach(prefixes::putIfAbsent);
  }

  Set<Node> subjects() {
    return bySubject.keySet();
  }

  List<Triple> about(Node subject) {
    return bySubject.getOrDefault(subject, List.of());
  }

  List<Node> values(Node subject, Node property) {
    return about(subject).stream()
        .filter(triple -> triple.getPredicate().equals(property))
        .map(Triple::getObject)
        .toList();
  }

  Stream<Triple> with(Node property) {
    return places.keySet().stream().filter(triple -> triple.getPredicate().equals(property));
  }

  /** The items of an RDF list. */
  List<Node> items(Node list) {
    Set<Node> seen = new HashSet<>();
    List<Node> items = new ArrayList<>();
    for (List<Node> rest = List.of(list);
        !rest.isEmpty() && seen.add(rest.get(0));
        rest = values(rest.get(0), RDF.Nodes.rest)) {
      items.addAll(values(rest.get(0), RDF.Nodes.first));
    }
    return items;
  }

  String comment(Node subject) {
    return values(subject, RDFS.Nodes.comment).stream()
        .filter(Node::isLiteral)
        .map(text -> text.getLiteralLexicalForm().replaceAll("[\\s\\p{Cc}]+", " ").strip())
        .findFirst()
        .orElse("");
  }

  Place place(Triple triple) {
    return requireNonNull(places.get(triple));
  }

  Place place(Node subject) {
    return place(about(subject).get(0));
  }

  static String name(Node node) {
    return node.isURI()
        ? Statements.quoted(SiteFact.localName(node.getURI()))
        : node.isLiteral() ? Statements.quoted(node.getLiteralLexicalForm()) : "[ ... ]";
  }

  static boolean isIn(String namespace, Node node) {
    return node.isURI() && node.getURI().startsWith(namespace);
  }

  private void add(Triple triple, Place place) {
    int length = 0;
    for (Node node : List.of(triple.getSubject(), triple.getPredicate(), triple.getObject())) {
      if (isIn(Vocabulary.NAMESPACE, node) || isIn("urn:plumbline:", node)) {
        throw place.refuse(
            "<%s> is in Plumbline's own namespace. Use a term of the site's, and name a member or a robot by its id, as an xsd:string."
                .formatted(node.getURI()));
      } else if (node.isTripleTerm()) {
        throw place.refuse("a triple about a triple is not supported. State it as a fact.");
      } else if (node.isURI() && !IRI.matcher(node.getURI()).matches()) {
        throw place.refuse(
            "%s cannot be an IRI. Use at most 300 characters, and no spaces or quotes."
                .formatted(Statements.quoted(node.getURI())));
      }
      length +=
          node.isLiteral()
              ? node.getLiteralLexicalForm().length()
              : node.isURI() ? node.getURI().length() : 0;
    }
    reading.count(place, length);
    if (places.size() == MOST_TRIPLES) {
      throw Reading.overLimit(place, MOST_TRIPLES + " triples");
    }
    if (places.putIfAbsent(triple, place) == null) {
      bySubject.computeIfAbsent(triple.getSubject(), subject -> new ArrayList<>()).add(triple);
    }
  }
}
