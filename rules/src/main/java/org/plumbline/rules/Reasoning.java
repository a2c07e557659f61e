package org.plumbline.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.plan.Reason;

/** A conclusion and all that led to it, as a tree in reading order. */
public record Reasoning(List<Link> links) {
  /**
   * A fact, and the rule that derived it from the links one deeper that follow it.
   *
   * @param rule empty for a fact that the rules were given
   */
  public record Link(int depth, String fact, String rule, String file, int line) {}

  public static final Reasoning NONE = new Reasoning(List.of());

  /** Reads what {@link #text} wrote. Lines of another shape are passed over. */
  public static Reasoning parse(String text) {
    return new Reasoning(
        text.lines()
            .filter(line -> line.matches("\\d{1,2}(\t[^\t]*){3}\t\\d{1,9}"))
            .map(line -> line.split("\t", -1))
            .map(
                parts ->
                    new Link(
                        Integer.parseInt(parts[0]),
                        parts[1],
                        parts[2],
                        parts[3],
                        Integer.parseInt(parts[4])))
            .toList());
  }

  /** Several chains, one after another. */
  public static Reasoning of(Stream<Reasoning> chains) {
    return new Reasoning(chains.flatMap(chain -> chain.links.stream()).toList());
  }

  /** The trees whose conclusions, as text, pass. */
  public Reasoning only(Predicate<String> conclusion) {
    List<Link> kept = new ArrayList<>();
    boolean keeping = false;
    for (Link link : links) {
      keeping = link.depth == 0 ? conclusion.test(link.fact) : keeping;
      if (keeping) {
        kept.add(link);
      }
    }
    return new Reasoning(kept);
  }

  /** Records this as the reason for a decision that these rules have just made. */
  public void record(String id, Rules rules, Draft draft) {
    draft.put(new Reason(id, rules.book().version(), text(), draft.now()));
  }

  /**
   * The same for a standing decision, which keeps its time and version while its reason is
   * unchanged.
   */
  public void renew(String id, Rules rules, Draft draft) {
    if (draft.world().find(Reason.class, id).filter(old -> old.chain().equals(text())).isEmpty()) {
      record(id, rules, draft);
    }
  }

  /** The form that is stored: a link a line, with tabs between its parts. */
  public String text() {
    return links.stream()
        .map(
            link ->
                link.depth
                    + "\t"
                    + plain(link.fact)
                    + "\t"
                    + plain(link.rule)
                    + "\t"
                    + plain(link.file)
                    + "\t"
                    + link.line)
        .collect(Collectors.joining("\n"));
  }

  private static String plain(String text) {
    return text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
  }
}
