package org.plumbline.rules.internal.compile;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.drools.base.base.ValueResolver;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.base.rule.Declaration;
import org.drools.base.rule.accessor.Salience;
import org.kie.api.definition.KiePackage;
import org.kie.api.definition.rule.Rule;
import org.kie.api.runtime.rule.Match;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.drl.Drl;

/**
 * Keeps the order between files that sites rely on: their own rules first, then the built-in files
 * in turn, and negative saliences last. Drools has no public way to say this of files that were
 * compiled apart.
 */
public final class FiringOrder {
  /** Its rules state their order with negative saliences. */
  private static final String STEPS = "reconciliation.drl";

  private FiringOrder() {}

  /** Each group was numbered from 0, and rules of equal salience fire by their numbers. */
  public static void number(Collection<KiePackage> packages, Book book) {
    List<String> order = List.copyOf(book.rules().keySet());
    rulesOf(packages).forEach(rule -> rule.setLoadOrder(order.indexOf(rule.getName())));
  }

  /**
   * The steps as a whole keep their file's turn. A rule that is to follow them, by its file or by a
   * negative salience, moves below the last step, so that it never sees them half done.
   */
  public static void makeRoomForSteps(Collection<KiePackage> packages, Book book) {
    Set<String> names =
        book.files().stream()
            .filter(file -> file.file().name().equals(STEPS))
            .flatMap(file -> file.rules.stream())
            .map(Drl.Block::name)
            .collect(Collectors.toSet());
    List<RuleImpl> steps =
        rulesOf(packages)
            .filter(
                rule ->
                    names.contains(rule.getName())
                        && !rule.isSalienceDynamic()
                        && rule.getSalienceValue() < 0)
            .toList();
    // A site's older copy of the file gives the built-in rules no salience, and needs no room.
    if (steps.stream().anyMatch(step -> Book.builtIn().rules().containsKey(step.getName()))) {
      int below = steps.stream().mapToInt(RuleImpl::getSalienceValue).min().orElseThrow() - 1;
      rulesOf(packages)
          .filter(rule -> !names.contains(rule.getName()))
          .forEach(
              rule ->
                  rule.setSalience(
                      new AroundSteps(
                          rule.getSalience(),
                          rule.getLoadOrder() > steps.get(0).getLoadOrder(),
                          below)));
    }
  }

  private static Stream<RuleImpl> rulesOf(Collection<KiePackage> packages) {
    return packages.stream().flatMap(each -> each.getRules().stream()).map(RuleImpl.class::cast);
  }

  /** A rule's own salience, which may be an expression, moved down where it follows the steps. */
  private record AroundSteps(Salience own, boolean isInLaterFile, int below) implements Salience {
    @Override
    public int getValue(Match match, Rule rule, ValueResolver resolver) {
      return moved(own.getValue(match, rule, resolver));
    }

    @Override
    public int getValue() {
      return moved(own.getValue());
    }

    @Override
    public boolean isDynamic() {
      return own.isDynamic();
    }

    @Override
    public Declaration[] findDeclarations(Map<String, Declaration> declarations) {
      return own.findDeclarations(declarations);
    }

    private int moved(int salience) {
      boolean follows = salience < 0 || (salience == 0 && isInLaterFile);
      return follows ? (int) Math.max(Integer.MIN_VALUE, (long) salience + below) : salience;
    }
  }
}
