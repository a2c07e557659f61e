package org.plumbline.rules.internal.drl;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.plumbline.rules.Mistake;

/** Ends a load at the first stage that finds mistakes, since later ones would only echo them. */
public final class Mistakes extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MOST_SHOWN = 30;

  private final transient List<Mistake> all;

  private Mistakes(List<Mistake> all) {
    super(all.stream().map(Mistake::toString).collect(Collectors.joining("\n")));
    this.all = all;
  }

  public static void refuse(List<Mistake> found) {
    if (!found.isEmpty()) {
      throw of(found);
    }
  }

  public static Mistakes of(List<Mistake> found) {
    return new Mistakes(
        TableCells.oncePerColumn(
                found.stream()
                    .distinct()
                    .sorted(Comparator.comparing(Mistake::file).thenComparingInt(Mistake::line)))
            .limit(MOST_SHOWN)
            .toList());
  }

  public static Mistake asWarning(Mistake found) {
    return new Mistake(found.file(), found.line(), found.what(), found.source(), true);
  }

  public List<Mistake> all() {
    return all;
  }
}
