package org.plumbline.kb.internal.query;

import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.EOF;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.EXISTS;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.IRIref;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.LBRACE;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.LBRACKET;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.LPAREN;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.PNAME_LN;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.RBRACE;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.RBRACKET;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.RPAREN;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.VALUES;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.VAR1;
import static org.apache.jena.sparql.lang.sparql_11.SPARQLParser11Constants.VAR2;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.jena.sparql.lang.sparql_11.JavaCharStream;
import org.apache.jena.sparql.lang.sparql_11.SPARQLParser11TokenManager;
import org.apache.jena.sparql.lang.sparql_11.Token;
import org.plumbline.input.BadInput;
import org.plumbline.input.internal.HeapShare;

/** Refuses a query that would take too long or too much to parse and plan, which nothing stops. */
public final class QueryText {
  static final int LONGEST_TERM = 40_000;

  private static final int MOST_TOKENS = 10_000;
  private static final int DEEPEST = 64;

  /** Planning takes several times as long with each EXISTS that lies within another. */
  private static final int DEEPEST_EXISTS = 5;

  private static final long MOST_BYTES = HeapShare.heapOver(16);
  private static final int TOKEN_BYTES = 200;

  /** For each open bracket, how many EXISTS it lies in. */
  private final Deque<Integer> open = new ArrayDeque<>();

  private int previous = EOF;
  private boolean isInValues;
  private int tokens;
  private long bytes;
  private long squaredLengths;
  private int longestIri;

  private QueryText() {}

  /** Returns the IRIs and the prefixed names in it, as they were typed. */
  public static Set<String> check(String text) {
    SPARQLParser11TokenManager lexer =
        new SPARQLParser11TokenManager(
            new JavaCharStream(new StringReader(text), 1, 1, text.length() + 2));
    QueryText query = new QueryText();
    Set<String> names = new LinkedHashSet<>();
    try {
      for (Token token = lexer.getNextToken(); token.kind != EOF; token = lexer.getNextToken()) {
        query.weigh(token);
        query.nest(token);
        query.previous = token.kind;
        if (token.kind == IRIref || token.kind == PNAME_LN) {
          names.add(token.image);
        }
      }
    } catch (VirtualMachineError e) {
      throw e;
    } catch (Error malformed) {
      // That is how the lexer gives up. The parser gets no further, and says why.
    }
    return names;
  }

  private void weigh(Token token) {
    long length = token.image.length();
    // Compiling a pattern, or reading a number, can take the square of its length.
    squaredLengths += length * length;
    if (squaredLengths > 2L * LONGEST_TERM * LONGEST_TERM || length > LONGEST_TERM) {
      throw refuse(token, "has too much long text. Keep each literal far below 40000 characters");
    }
    isInValues = token.kind == VALUES || (isInValues && token.kind != RBRACE);
    boolean isData = isInValues && token.kind != VAR1 && token.kind != VAR2;
    if (!isData && ++tokens > MOST_TOKENS) {
      throw refuse(token, "has over " + MOST_TOKENS + " words and signs. Put long lists in VALUES");
    }
    // A prefix or the base is copied into each name that uses it.
    if (token.kind == IRIref) {
      longestIri = Math.max(longestIri, token.image.length());
    }
    bytes += TOKEN_BYTES + 2 * (length + longestIri);
    if (bytes > MOST_BYTES) {
      throw refuse(token, "is too long for this heap. Split it, or " + HeapShare.REMEDY);
    }
  }

  private void nest(Token token) {
    if (token.kind == LBRACE || token.kind == LPAREN || token.kind == LBRACKET) {
      int exists = (open.isEmpty() ? 0 : open.element()) + (previous == EXISTS ? 1 : 0);
      open.push(exists);
      if (open.size() > DEEPEST || exists > DEEPEST_EXISTS) {
        throw refuse(
            token,
            "is nested too deeply. The limit is %d brackets, or %d EXISTS"
                .formatted(DEEPEST, DEEPEST_EXISTS));
      }
    } else if (token.kind == RBRACE || token.kind == RPAREN || token.kind == RBRACKET) {
      open.poll();
    }
  }

  private static BadInput refuse(Token token, String problem) {
    return new BadInput(
        "At line %d, column %d, the query %s."
            .formatted(token.beginLine, token.beginColumn, problem));
  }
}
