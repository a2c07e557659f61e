package org.plumbline.kb.internal.query;

import java.util.List;
import java.util.regex.Matcher;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;
import org.jspecify.annotations.Nullable;

/** REGEX and REPLACE, and their twins in fn:, with Jena's answers but within the budget. */
final class BoundedRegex extends ExprFunctionN {
  /** What is done with the pattern. The flags, if any, follow the other arguments. */
  enum Use {
    MATCH(2),
    REPLACE(3);

    private final int arguments;

    Use(int arguments) {
      this.arguments = arguments;
    }
  }

  private static final int PATTERN_BYTES_PER_CHARACTER = 100;
  private static final int RESULT_BYTES_PER_CHARACTER = 6;

  private final Use use;
  private final Budget budget;
  private final Budget.Hold hold;
  private @Nullable TimedPattern pattern;
  private String source = "";
  private String flags = "";

  BoundedRegex(Use use, ExprList arguments, Budget budget) {
    this(use, arguments, budget, budget.hold());
  }

  private BoundedRegex(Use use, ExprList arguments, Budget budget, Budget.Hold hold) {
    super(use.name(), arguments);
    this.use = use;
    this.budget = budget;
    this.hold = hold;
  }

  @Override
  public NodeValue eval(List<NodeValue> values) {
    if (values.size() != use.arguments && values.size() != use.arguments + 1) {
      throw new ExprEvalException("Wrong number of arguments");
    }
    String text = text(values.get(0));
    String given = values.size() > use.arguments ? text(values.get(use.arguments)) : "";
    Matcher matcher = compiled(text(values.get(1)), given).matcher(text);
    if (use == Use.MATCH) {
      return NodeValue.booleanReturn(matcher.find());
    }
    Node original = values.get(0).asNode();
    return NodeValue.makeNode(
        NodeFactory.createLiteral(
            replaced(matcher, text, text(values.get(2))),
            original.getLiteralLanguage(),
            original.getLiteralBaseDirection(),
            original.getLiteralDatatype()));
  }

  @Override
  public Expr copy(ExprList arguments) {
    return new BoundedRegex(use, arguments, budget, hold);
  }

  private TimedPattern compiled(String wantedSource, String wantedFlags) {
    if (pattern == null || !source.equals(wantedSource) || !flags.equals(wantedFlags)) {
      hold.atLeast((long) PATTERN_BYTES_PER_CHARACTER * wantedSource.length());
      pattern = new TimedPattern(wantedSource, wantedFlags, budget);
      source = wantedSource;
      flags = wantedFlags;
    }
    return pattern;
  }

  /** As in Jena, only the first match may be empty. */
  private String replaced(Matcher matcher, String text, String replacement) {
    long groups = replacement.chars().filter(character -> character == '$').count();
    long longestPiece = replacement.length() + (groups + 1) * text.length();
    StringBuilder result = new StringBuilder();
    for (boolean isFirst = true; matcher.find(); isFirst = false) {
      if (isFirst || matcher.start() < matcher.end()) {
        hold.atLeast(RESULT_BYTES_PER_CHARACTER * (result.length() + longestPiece));
        try {
          matcher.appendReplacement(result, replacement);
        } catch (IndexOutOfBoundsException | IllegalArgumentException noSuchGroup) {
          throw new ExprEvalException("REPLACE", noSuchGroup);
        }
      }
    }
    return matcher.appendTail(result).toString();
  }

  private String text(NodeValue value) {
    return NodeValueOps.checkAndGetStringLiteral(use.name(), value).getLiteralLexicalForm();
  }
}
