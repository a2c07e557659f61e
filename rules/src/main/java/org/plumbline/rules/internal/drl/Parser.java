package org.plumbline.rules.internal.drl;

import java.util.List;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.parser.DrlParser;
import org.drools.drl.parser.DroolsParserException;
import org.plumbline.rules.Mistake;

/** Runs Drools' parser, and words what it refuses. */
final class Parser {
  private Parser() {}

  static PackageDescr parse(Code code) {
    DrlParser parser = new DrlParser();
    Mistake first;
    int line = 1;
    try {
      PackageDescr tree = parser.parse(false, code.file.text() + "\n");
      if (!parser.hasErrors()) {
        return tree == null ? new PackageDescr() : tree;
      }
      int[] lines = parser.getErrors().get(0).getLines();
      line = lines.length == 0 ? 1 : lines[0];
      first = CompilerMessages.unparsed(code, line, parser.getErrors().get(0).getMessage());
    } catch (DroolsParserException | RuntimeException | StackOverflowError e) {
      first = code.mistakeOnLine(1, "Drools cannot parse this file. Undo the last change to it.");
    }
    Skimmer skimmed = new Skimmer(code);
    Mistakes.refuse(skimmed.mistakes);
    Code.Span text = code.line(line);
    List<Mistake> slips =
        skimmed.outline().rules().stream()
            .map(Contents.Rule::when)
            .filter(when -> when.from() <= text.to() && text.from() <= when.to())
            .flatMap(
                when ->
                    Slips.in(
                        code,
                        new Code.Span(
                            Math.max(when.from(), text.from()), Math.min(when.to(), text.to())))
                        .stream())
            .toList();
    throw Mistakes.of(slips.isEmpty() ? List.of(first) : slips);
  }
}
