package org.plumbline.rules.internal.drl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.drools.drl.ast.descr.AccumulateDescr;
import org.drools.drl.ast.descr.AndDescr;
import org.drools.drl.ast.descr.AtomicExprDescr;
import org.drools.drl.ast.descr.BaseDescr;
import org.drools.drl.ast.descr.BindingDescr;
import org.drools.drl.ast.descr.CollectDescr;
import org.drools.drl.ast.descr.ConditionalElementDescr;
import org.drools.drl.ast.descr.ConstraintConnectiveDescr;
import org.drools.drl.ast.descr.EntryPointDescr;
import org.drools.drl.ast.descr.ExistsDescr;
import org.drools.drl.ast.descr.ExprConstraintDescr;
import org.drools.drl.ast.descr.ForallDescr;
import org.drools.drl.ast.descr.NotDescr;
import org.drools.drl.ast.descr.OrDescr;
import org.drools.drl.ast.descr.PatternDescr;
import org.drools.drl.ast.descr.RelationalExprDescr;
import org.drools.drl.parser.DrlExprParser;
import org.drools.drl.parser.DrlExprParserFactory;
import org.drools.drl.parser.DrlParser;
import org.jspecify.annotations.Nullable;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Code.Span;

/**
 * One pattern in a rule's {@code when} part, such as {@code Member( lengthM > 3 )}, as Drools
 * parses it.
 *
 * @param bindings each variable that it sets, and the field or the expression that gives it
 */
public record Condition(
    Code code,
    PatternDescr tree,
    Use use,
    List<Comparison> comparisons,
    Map<String, String> bindings) {
  /** What the rule asks of such facts. */
  public enum Use {
    REQUIRED,
    ALTERNATIVE,
    GATHERED,
    NEGATED
  }

  /**
   * A field against a value. {@code x in (a, b)} gives one for each.
   *
   * @param value as written: a literal, a choice such as Skill.PICK, a variable or an expression
   */
  public record Comparison(String field, String operator, String value, int offset) {
    public boolean hasText() {
      return value.matches("\"[^\"]*+\"|'[^']*+'");
    }

    public boolean hasNumber() {
      return value.matches("-?\\d+(\\.\\d+)?");
    }

    /** Whether both sides are of one kind, as they are not in {@code contains}. */
    public boolean isOfValues() {
      return operator.matches("[=!<>]=?");
    }

    public String text() {
      return value.substring(1, value.length() - 1);
    }
  }

  public static final Set<String> TEMPORAL =
      Set.of(
          "after",
          "before",
          "coincides",
          "during",
          "finishes",
          "finishedby",
          "includes",
          "meets",
          "metby",
          "overlaps",
          "overlappedby",
          "starts",
          "startedby");

  public static List<Condition> of(Drl.Block rule) {
    return of(rule.code(), rule.tree().getLhs());
  }

  public static List<Condition> of(Code code, BaseDescr conditions) {
    List<Condition> found = new ArrayList<>();
    collect(code, conditions, Use.REQUIRED, found);
    return found;
  }

  /** Whether the conditions can hold where only some of their patterns can match. */
  public static boolean canHold(BaseDescr node, Predicate<PatternDescr> canMatch) {
    if (node instanceof PatternDescr pattern) {
      return canMatch.test(pattern);
    } else if (node instanceof OrDescr or) {
      return or.getDescrs().stream().anyMatch(each -> canHold(each, canMatch));
    }
    return !(node instanceof AndDescr || node instanceof ExistsDescr)
        || ((ConditionalElementDescr) node)
            .getDescrs().stream().allMatch(each -> canHold(each, canMatch));
  }

  /** Whether it matches the session's facts, and not what a {@code from} gives it. */
  public static boolean isInMemory(PatternDescr pattern) {
    return pattern.getObjectType() != null
        && (pattern.getSource() == null || pattern.getSource() instanceof EntryPointDescr);
  }

  public boolean isInMemory() {
    return isInMemory(tree);
  }

  /** The fact's name as written. A path such as {@code /members} has none. */
  public String fact() {
    return tree.getObjectType() == null ? "" : tree.getObjectType();
  }

  public int offset() {
    return Math.max(0, tree.getStartCharacter());
  }

  /** What stands between its brackets. */
  public Span inside() {
    List<? extends BaseDescr> parts = tree.getDescrs();
    int from = parts.isEmpty() ? -1 : parts.get(0).getStartCharacter();
    // The end of a constraint is its last character, and not the one after.
    int to = parts.isEmpty() ? -1 : parts.get(parts.size() - 1).getEndCharacter() + 1;
    return from < 0 || to < from ? new Span(0, 0) : new Span(from, to);
  }

  public boolean isNegated() {
    return use == Use.NEGATED;
  }

  /** Whether it has a window, or compares the time of its fact with that of another. */
  public boolean usesTime() {
    return !tree.getBehaviors().isEmpty()
        || comparisons.stream()
            .anyMatch(each -> each.field().equals("this") && TEMPORAL.contains(each.operator()));
  }

  public Mistake mistake(String what) {
    return code.mistakeAt(offset(), what);
  }

  private static void collect(Code code, @Nullable BaseDescr node, Use use, List<Condition> found) {
    if (node instanceof PatternDescr pattern) {
      collect(code, pattern.getSource(), use, found);
      found.add(read(code, pattern, use));
    } else if (node instanceof AccumulateDescr accumulate) {
      collect(code, accumulate.getInput(), within(use, Use.GATHERED), found);
    } else if (node instanceof CollectDescr collection) {
      collect(code, collection.getInputPattern(), within(use, Use.GATHERED), found);
    } else if (node instanceof ConditionalElementDescr group) {
      Use inner =
          node instanceof NotDescr
              ? Use.NEGATED
              : node instanceof ForallDescr
                  ? Use.GATHERED
                  : node instanceof OrDescr ? Use.ALTERNATIVE : Use.REQUIRED;
      group.getDescrs().forEach(each -> collect(code, each, within(use, inner), found));
    }
  }

  private static Use within(Use outer, Use inner) {
    return outer.compareTo(inner) > 0 ? outer : inner;
  }

  private static Condition read(Code code, PatternDescr pattern, Use use) {
    Condition condition =
        new Condition(code, pattern, use, new ArrayList<>(), new LinkedHashMap<>());
    if (pattern.getIdentifier() != null) {
      condition.bindings.put(pattern.getIdentifier(), "this");
    }
    for (BaseDescr each : pattern.getDescrs()) {
      if (each instanceof ExprConstraintDescr constraint
          && constraint.getType() == ExprConstraintDescr.Type.NAMED) {
        DrlExprParser parser =
            DrlExprParserFactory.getDrlExprParser(DrlParser.DEFAULT_LANGUAGE_LEVEL);
        BaseDescr parsed = parser.parse(constraint.getExpression());
        if (!parser.hasErrors()) {
          condition.take(parsed, Math.max(condition.offset(), constraint.getStartCharacter()));
        }
      }
    }
    return condition;
  }

  private void take(@Nullable BaseDescr node, int offset) {
    if (node instanceof ConstraintConnectiveDescr group) {
      group.getDescrs().forEach(each -> take(each, offset));
    } else if (node instanceof BindingDescr binding) {
      bindings.put(binding.getVariable(), binding.getExpression());
    } else if (node instanceof RelationalExprDescr relation) {
      take(relation.getLeft(), offset);
      String field =
          relation.getLeft() instanceof BindingDescr binding
              ? binding.getExpression()
              : relation.getLeft() instanceof AtomicExprDescr atom ? atom.getExpression() : "";
      if (relation.getRight() instanceof AtomicExprDescr value) {
        comparisons.add(
            new Comparison(
                field.strip(), relation.getOperator(), value.getExpression().strip(), offset));
      }
    }
  }
}
