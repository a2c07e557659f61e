package org.plumbline.kb.internal.query;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.Duration;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * An expression whose values are checked as they pass. It holds one at a time, so it is charged for
 * the largest. Nothing can stop a function once it has begun, so it is given nothing that would
 * take it long.
 */
final class Measured extends ExprFunction1 {
  /** What a value may be. */
  enum Limit {
    ANY(Integer.MAX_VALUE),
    /** For functions whose time can grow as the square of a text's length. */
    TEXT(QueryText.LONGEST_TERM),
    /** For functions that repeat a text as often as another one says. */
    REPEATED_TEXT(2000),
    /** The format of afn:sprintf, which can pad to any width. */
    FORMAT(2000),
    /** A power, or a number of decimal places. */
    EXPONENT(QueryText.LONGEST_TERM);

    private final int longest;

    Limit(int longest) {
      this.longest = longest;
    }
  }

  private static final int MOST_DIGITS = 1000;

  private static final Pattern WIDE_FIELD = Pattern.compile("%[^a-zA-Z%]*[1-9]\\d{3}");

  /** Java adds days to a date one month at a time. */
  private static final double MOST_DAYS = 4e6;

  /** Covers what a function makes of its argument, and the copies on the way. */
  private static final int BYTES_PER_CHARACTER = 8;

  private final Limit limit;
  private final Budget budget;
  private final Budget.Hold hold;

  Measured(Expr value, Limit limit, Budget budget) {
    this(value, limit, budget, budget.hold());
  }

  private Measured(Expr value, Limit limit, Budget budget, Budget.Hold hold) {
    super(value, "measured");
    this.limit = limit;
    this.budget = budget;
    this.hold = hold;
  }

  @Override
  public NodeValue eval(NodeValue value) {
    int length =
        value.isString()
            ? value.getString().length()
            : value.hasNode() ? Budget.lengthOf(value.getNode()) : 0;
    if (length > limit.longest) {
      throw budget.stop(
          "The query gives a function a text of over %d characters. Cut it with SUBSTR."
              .formatted(limit.longest));
    }
    if (value.isDecimal() && digits(value.getDecimal()) > MOST_DIGITS) {
      throw budget.stop(
          "The query has a number of over %d digits. Use xsd:double.".formatted(MOST_DIGITS));
    }
    if (limit == Limit.EXPONENT && value.isInteger() && Math.abs(value.getDouble()) > MOST_DIGITS) {
      throw budget.stop(
          "The query has a power or a precision of over %d. Lower it.".formatted(MOST_DIGITS));
    }
    if (limit == Limit.FORMAT && WIDE_FIELD.matcher(value.asString()).find()) {
      throw budget.stop("The query formats a field of over 999 characters. Narrow it.");
    }
    if (value.isDuration() && days(value.getDuration()) > MOST_DAYS) {
      throw budget.stop("The query has a duration of over 10,000 years. Shorten it.");
    }
    hold.atLeast((long) BYTES_PER_CHARACTER * length);
    return value;
  }

  /** Jena copies a pattern for each row that it joins to it, and runs one copy at a time. */
  @Override
  public Expr copy(Expr value) {
    return new Measured(value, limit, budget, hold);
  }

  private static int digits(BigDecimal number) {
    return Math.max(number.precision(), Math.abs(number.scale()));
  }

  private static double days(Duration duration) {
    return field(duration, DatatypeConstants.DAYS)
        + field(duration, DatatypeConstants.HOURS) / 24
        + field(duration, DatatypeConstants.MINUTES) / 1440
        + field(duration, DatatypeConstants.SECONDS) / 86_400;
  }

  private static double field(Duration duration, DatatypeConstants.Field field) {
    return duration.isSet(field) ? duration.getField(field).doubleValue() : 0;
  }
}
