package org.plumbline.rules.internal.drl;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.plumbline.rules.internal.drl.Code.Span;

/**
 * What a rule file holds, and where. It is all that a start needs of the file's syntax.
 *
 * @param packageStatement an empty stretch at the start when there is none
 * @param imports each with its offset
 */
public record Contents(
    String packageName,
    Span packageStatement,
    Map<String, Integer> imports,
    List<Definition> definitions,
    List<Rule> rules)
    implements Serializable {
  public static final String USUAL_PACKAGE = "site";

  /** An amendment is a {@code declare} that only annotates one of Plumbline's facts. */
  public enum Kind {
    FUNCTION,
    FACT,
    QUERY,
    GLOBAL,
    AMENDMENT
  }

  /** Something with a name that rules can use. A fact's body is what follows its name. */
  public record Definition(String name, Kind kind, int offset, Span body) implements Serializable {
    public boolean isFunction() {
      return kind == Kind.FUNCTION;
    }

    public boolean isFact() {
      return kind == Kind.FACT;
    }

    /** Whether this is the function or the fact of that name. */
    boolean gives(String word) {
      return name.equals(word) && (isFunction() || isFact());
    }
  }

  /** Where a rule stands. {@code parent} is the rule that it extends, or empty. */
  record Rule(String name, String parent, Span all, Span when, Span then) implements Serializable {}
}
