package org.plumbline.ontology.scene;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.Names;

/** A statement about the cell, such as On(a, b). */
public record Relation(Kind kind, List<String> args) {
  /** Left is towards -x, and in front is towards -y. */
  public enum Kind {
    ON(2),
    CLEAR(1),
    INSIDE(2),
    CONTACT(2),
    NEAR(2),
    ALIGNED(2),
    INSERTED(2),
    IN_ZONE(2),
    LEFT_OF(2),
    RIGHT_OF(2),
    IN_FRONT_OF(2),
    BEHIND(2),
    ABOVE(2),
    HOLDING(1),
    IDLE(0),
    OPEN(1),
    CLOSED(1),
    EXPLORED(1),
    UPRIGHT(1),
    UPSIDE_DOWN(1);

    private static final Map<String, String> SHORT_FORMS =
        Map.of(
            "left",
            "leftof",
            "right",
            "rightof",
            "front",
            "infrontof",
            "frontof",
            "infrontof",
            "shut",
            "closed",
            "handempty",
            "idle");

    private final int arity;

    Kind(int arity) {
      this.arity = arity;
    }

    public int arity() {
      return arity;
    }

    /** The kind with this name, in any letter case and with or without underscores. */
    public static Optional<Kind> named(String name) {
      String plain = name.replace("_", "").strip().toLowerCase(Locale.ROOT);
      return Arrays.stream(values())
          .filter(
              kind ->
                  kind.name()
                      .replace("_", "")
                      .equalsIgnoreCase(SHORT_FORMS.getOrDefault(plain, plain)))
          .findFirst();
    }
  }

  public Relation {
    args = List.copyOf(args);
  }

  public static Relation of(Kind kind, String... args) {
    return new Relation(kind, List.of(args));
  }

  /** The relation with this name and these arguments, or else why there is none. */
  public static Relation named(String name, List<String> args) {
    Kind kind =
        Kind.named(name)
            .orElseThrow(
                () ->
                    new BadInput(
                        "'"
                            + name
                            + "' is not a relation. "
                            + Spelling.suggest(
                                name,
                                Arrays.stream(Kind.values()).map(Names::capitalised).toList())));
    if (args.size() != kind.arity) {
      throw new BadInput(
          Names.capitalised(kind)
              + " takes "
              + kind.arity
              + (kind.arity == 1 ? " argument" : " arguments")
              + ", not "
              + args.size()
              + ".");
    }
    return new Relation(kind, args);
  }

  /** Reads what {@link #toString} wrote. */
  public static Relation parse(String text) {
    Term term =
        Term.parse(text)
            .orElseThrow(
                () -> new BadInput("'" + text + "' is not a relation. Write it as in On(a, b)."));
    return named(term.name(), term.args());
  }

  /** Whether the argument at this place names a zone rather than an entity. */
  public boolean namesZoneAt(int index) {
    return kind == Kind.EXPLORED || (kind == Kind.IN_ZONE && index == 1);
  }

  /** Whether it says where one thing stands in relation to another beside it. */
  public boolean isAboutPosition() {
    return switch (kind) {
      case NEAR, LEFT_OF, RIGHT_OF, IN_FRONT_OF, BEHIND -> true;
      default -> false;
    };
  }

  /** Whether it says which way up a thing is. */
  public boolean isAboutAttitude() {
    return kind == Kind.UPRIGHT || kind == Kind.UPSIDE_DOWN;
  }

  public String first() {
    return args.get(0);
  }

  public String second() {
    return args.get(1);
  }

  @Override
  public String toString() {
    return new Term(Names.capitalised(kind), args).toString();
  }
}
