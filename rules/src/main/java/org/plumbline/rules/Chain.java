package org.plumbline.rules;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A conclusion and all that led to it, as a tree in reading order. */
public record Chain(List<Link> links) {
  /**
   * A fact, and the rule that derived it from the links one deeper that follow it.
   *
   * @param rule empty for a fact that the rules were given
   */
  public record Link(int depth, String fact, String rule, String file, int line) {}

  public static final Chain NONE = new Chain(List.of());

  /** Reads what {@link #text} wrote. Lines of another shape are passed over. */
  public static Chain parse(String text) {
    return new Chain(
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
  public static Chain of(Stream<Chain> chains) {
    return new Chain(chains.flatMap(chain -> chain.links.stream()).toList());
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
