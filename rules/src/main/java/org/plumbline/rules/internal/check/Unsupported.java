package org.plumbline.rules.internal.check;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.drools.drl.ast.descr.GroupByDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.TypeDeclarationDescr;
import org.plumbline.ontology.internal.SiteType;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.book.CellRules;
import org.plumbline.rules.internal.drl.Code;
import org.plumbline.rules.internal.drl.Condition;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Scope;
import org.plumbline.rules.internal.facts.FactType;

/** Finds the DRL that Drools parses and Plumbline cannot run, and refuses it by name. */
public final class Unsupported {
  static final String EVENTS =
      "Installation, Diagnosis, Command and HumanEvent are its events, in rules over the whole cell.";
  static final String TIME =
      "windows and temporal operators work only in a rule over the whole cell, since a question has no past. Conclude a Standby, an OnHold, an Alert or the like.";

  private Unsupported() {}

  public static List<Mistake> in(Drl file, Book book) {
    Code code = file.code;
    PackageDescr tree = file.syntax.tree();
    List<Mistake> found = new ArrayList<>();
    if (tree.getUnit() != null) {
      found.add(
          code.mistakeOnLine(
              Math.max(1, tree.getUnit().getLine()),
              "a rule 'unit' is not supported. Take this out, and match facts by their type."));
    }
    tree.getWindowDeclarations()
        .forEach(
            window ->
                found.add(
                    code.mistakeOnLine(
                        window.getLine(),
                        "'declare window' is not supported. Write the window in each rule, as in: Diagnosis() over window:time( 10m )")));
    tree.getTypeDeclarations().stream()
        .filter(TypeDeclarationDescr::isTrait)
        .forEach(
            trait ->
                found.add(
                    code.mistakeOnLine(
                        trait.getLine(),
                        "'declare trait' is not supported. Declare a fact that holds the other's id.")));
    Scope scope = new Scope(file, book.files());
    for (TypeDeclarationDescr type : tree.getTypeDeclarations()) {
      type.getSuperTypes().stream()
          .filter(parent -> scope.type(parent.getFullName()).filter(Class::isRecord).isPresent())
          .forEach(
              parent ->
                  found.add(
                      code.mistakeOnLine(
                          type.getLine(),
                          "extending Plumbline's "
                              + parent.getName()
                              + " is not supported. Declare a fact that holds its id.")));
    }
    for (Drl.Block rule : file.rules) {
      boolean isOverCell = book.overCell.exclusive().contains(rule.name());
      for (Condition condition : Condition.of(rule)) {
        check(condition, isOverCell, scope, found);
        misusedTime(condition, isOverCell, scope, book)
            .map(condition::mistake)
            .ifPresent(found::add);
      }
    }
    file.definitions.stream()
        .filter(each -> each.kind() == Contents.Kind.QUERY)
        .flatMap(query -> Condition.of(code, file.syntax.rule(query.name()).getLhs()).stream())
        .forEach(condition -> check(condition, false, scope, found));
    return found;
  }

  private static void check(
      Condition condition, boolean isOverCell, Scope scope, List<Mistake> found) {
    if (condition.tree().getSource() instanceof GroupByDescr) {
      found.add(
          condition.mistake(
              "'groupby' is not supported, since Drools cannot store a rule that has it. Match one fact of the group, and accumulate over those with its key."));
    } else if (condition.fact().isEmpty()) {
      found.add(
          condition.mistake(
              "a condition that starts with a path needs a rule unit, which is not supported. Match the fact by its type, as in Member( lengthM > 3 )."));
    } else if (condition.usesTime()) {
      scope
          .type(condition.fact())
          .filter(type -> type.getName().startsWith("org.plumbline."))
          .filter(type -> !isOverCell || !CellRules.HISTORY.contains(type))
          .ifPresent(
              type ->
                  found.add(
                      condition.mistake(
                          isOverCell
                              ? "windows and temporal operators need an event, and Plumbline's "
                                  + condition.fact()
                                  + " is none. "
                                  + EVENTS
                              : TIME)));
    }
  }

  /** Time on a site's fact, on a field, or on an event that a restart would date anew. */
  private static Optional<String> misusedTime(
      Condition condition, boolean isOverCell, Scope scope, Book book) {
    Optional<SiteType> own = book.saved.knowledge().type(condition.fact());
    if (own.isPresent() && condition.usesTime()) {
      return Optional.of(
          "windows and temporal operators need an event, and the site's %s is none. Give it a field of xsd:dateTime, and compare that with the Clock."
              .formatted(condition.fact()));
    }
    Predicate<String> isInstant =
        field ->
            own.flatMap(type -> type.field(field))
                .<Class<?>>map(it -> it.kind().javaType)
                .or(
                    () ->
                        scope
                            .type(condition.fact())
                            .flatMap(type -> new FactType(type).slot(field))
                            .map(FactType.Slot::type))
                .filter(Instant.class::equals)
                .isPresent();
    for (Condition.Comparison each : condition.comparisons()) {
      if (Condition.TEMPORAL.contains(each.operator()) && isInstant.test(each.field())) {
        return Optional.of(
            "'%s' is not supported on the field %s. Compare times with < and >, as in %2$s < $now.minusSeconds( 60 )."
                .formatted(each.operator(), each.field()));
      }
    }
    return book.files().stream()
        .flatMap(
            file ->
                file.definitions.stream()
                    .filter(
                        each -> isOverCell && each.isFact() && each.name().equals(condition.fact()))
                    .map(each -> file.code.words(each.body())))
        .filter(words -> words.containsAll(Set.of("role", "event")) && !words.contains("timestamp"))
        .filter(words -> condition.usesTime() || words.contains("expires"))
        .findFirst()
        .map(
            words ->
                "an event with no @timestamp is not supported, since a restart would date each %s anew. Give it the time of a record, or put the window on the record itself. %s"
                    .formatted(condition.fact(), EVENTS));
  }
}
