package org.plumbline.design;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Contact;
import org.plumbline.ontology.design.Crossing;
import org.plumbline.ontology.design.Drawn;
import org.plumbline.ontology.design.Label;
import org.plumbline.ontology.design.Lamination;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.design.Piece;
import org.plumbline.ontology.design.Role;
import org.plumbline.ontology.design.RoleClaim;
import org.plumbline.ontology.design.Stray;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Reasoning;
import org.plumbline.rules.Rules;

/** Has the rules find the roles, openings and layers in a survey, and makes named members of it. */
final class Interpretation {
  private final Survey survey;
  private final Conclusions found;
  private final Map<String, Role> roles = new HashMap<>();
  private final Naming naming;

  private Interpretation(Path file, Survey survey, Rules rules) {
    this.survey = survey;
    List<Piece> pieces = survey.items.stream().map(Survey.Item::piece).toList();
    List<Object> facts = new ArrayList<>();
    Stream.of(pieces, survey.contacts, survey.crossings, survey.spaces).forEach(facts::addAll);
    for (Survey.Item item : survey.items) {
      Origin origin = item.shape().origin();
      String words = (origin.layer() + " " + origin.name()).toLowerCase(Locale.ROOT);
      facts.add(new Label(item.piece().id(), words.replaceAll("\\s+", " ").strip()));
      if (item.shape().depth().isEmpty()) {
        facts.add(new Drawn(item.piece().id()));
      }
    }
    found = rules.run(facts);
    found.all(Role.class).forEach(role -> roles.putIfAbsent(role.piece(), role));
    for (Survey.Item item : survey.items) {
      if (!roles.containsKey(item.piece().id())) {
        throw BadInput.in(
            file,
            "no rule gives the outline "
                + item.shape().origin().handle()
                + " a role. Compare the site's roles.drl with the built-in one.");
      }
    }
    naming = new Naming(pieces, roles, found);
  }

  /** What the rules take for no member is left out, and the rest is measured again without it. */
  static Interpretation of(
      Path file, List<Shape> shapes, Rules rules, Effort effort, Consumer<String> warnings) {
    Interpretation all = new Interpretation(file, new Survey(shapes, effort), rules);
    Map<String, String> strays = new HashMap<>();
    all.found
        .all(Stray.class)
        .forEach(stray -> strays.putIfAbsent(stray.piece(), stray.takenFor()));
    if (strays.isEmpty()) {
      return all;
    }
    List<Shape> kept = new ArrayList<>();
    Map<String, List<String>> handlesByKind = new TreeMap<>();
    for (Survey.Item item : all.survey.items) {
      String kind = strays.get(item.piece().id());
      if (kind == null) {
        kept.add(item.shape());
      } else {
        handlesByKind
            .computeIfAbsent(kind, key -> new ArrayList<>())
            .add(item.shape().origin().handle());
      }
    }
    if (kept.isEmpty()) {
      throw BadInput.in(
          file,
          "the rules take no outline of a wall for a member. Export the framing's elevation.");
    }
    handlesByKind.forEach(
        (kind, handles) ->
            warnings.accept("Left out what looks like " + kind + ": " + Listing.of(handles) + "."));
    return new Interpretation(file, new Survey(kept, effort), rules);
  }

  Collection<Opening> openings() {
    return naming.openings();
  }

  /** The survey's contacts, between members. */
  List<Contact> contacts() {
    return survey.contacts.stream()
        .map(
            c -> new Contact(naming.idOf(c.piece()), naming.idOf(c.other()), c.side(), c.lengthM()))
        .toList();
  }

  /** The survey's crossings, between members. */
  List<Crossing> crossings() {
    return survey.crossings.stream()
        .map(c -> new Crossing(naming.idOf(c.piece()), naming.idOf(c.other())))
        .toList();
  }

  /** The members, as yet with no prerequisites and no tools. */
  List<Member> members(DesignOptions options, Map<String, DesignOptions.Correction> corrections) {
    Map<String, List<String>> neighbours = neighbours();
    Map<String, List<String>> parts = builtUpParts();
    List<Member> members = new ArrayList<>();
    for (Survey.Item item : survey.items) {
      Piece piece = item.piece();
      Shape shape = item.shape();
      String id = naming.idOf(piece.id());
      Role role = requireNonNull(roles.get(piece.id()));
      List<String> layers = parts.getOrDefault(id, List.of(id));
      double depthM =
          shape.depth().map(span -> Shape.round(span.length())).orElse(options.stockDepthM());
      Optional<DesignOptions.Correction> correction = Optional.ofNullable(corrections.get(id));
      Optional<String> givenRole = correction.map(DesignOptions.Correction::role);
      double massKg =
          correction
              .map(DesignOptions.Correction::massKg)
              .orElse(shape.volumeM3(depthM) * options.densityKgM3());
      members.add(
          new Member(
              id,
              members.size() + 1,
              shape.origin().handle(),
              naming.openingOf(piece.id()),
              shape.outline(),
              shape.center(),
              piece.lengthM(),
              piece.widthM(),
              depthM,
              piece.slopeDeg(),
              givenRole.orElse(role.name()),
              layers.indexOf(id) + 1,
              layers.size() > 1 ? layers.get(0) : null,
              neighbours.getOrDefault(id, List.of()),
              List.of(),
              Math.round(Shape.round(massKg * 1000)) / 1000.0,
              List.of(),
              givenRole.isPresent() ? List.of() : List.of(ruleBehind(role))));
    }
    return members;
  }

  /** The rule of the winning claim says more than the one that picked the winner. */
  private String ruleBehind(Role role) {
    Object reason =
        found.why(role).premises().stream()
            .filter(found.isDerived(RoleClaim.class))
            .findFirst()
            .orElse(role);
    return found.why(reason).rule();
  }

  /** Why each member has the role that the rules gave it, by the member's id. */
  Map<String, Reasoning> roleChains() {
    UnaryOperator<String> named = text -> roles.containsKey(text) ? naming.idOf(text) : text;
    return survey.items.stream()
        .map(item -> item.piece().id())
        .collect(
            Collectors.toMap(
                naming::idOf, piece -> found.chain(requireNonNull(roles.get(piece)), named)));
  }

  private Map<String, List<String>> neighbours() {
    Map<String, List<String>> neighbours = new HashMap<>();
    contacts()
        .forEach(
            c -> neighbours.computeIfAbsent(c.piece(), id -> new ArrayList<>()).add(c.other()));
    crossings()
        .forEach(
            c -> neighbours.computeIfAbsent(c.piece(), id -> new ArrayList<>()).add(c.other()));
    return neighbours;
  }

  /** For each member, all the layers of its part, from the bottom or the left. */
  private Map<String, List<String>> builtUpParts() {
    Graph<String, DefaultEdge> laminated = new SimpleGraph<>(DefaultEdge.class);
    Map<String, Integer> position = new HashMap<>();
    for (Survey.Item item : survey.items) {
      laminated.addVertex(naming.idOf(item.piece().id()));
      position.put(naming.idOf(item.piece().id()), position.size());
    }
    found
        .all(Lamination.class)
        .forEach(pair -> laminated.addEdge(naming.idOf(pair.piece()), naming.idOf(pair.other())));
    Map<String, List<String>> parts = new HashMap<>();
    for (Set<String> part : new ConnectivityInspector<>(laminated).connectedSets()) {
      List<String> layers =
          part.stream()
              .sorted(Comparator.comparingInt(id -> position.getOrDefault(id, 0)))
              .toList();
      layers.forEach(id -> parts.put(id, layers));
    }
    return parts;
  }
}
