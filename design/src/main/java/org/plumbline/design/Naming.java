package org.plumbline.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.design.Aperture;
import org.plumbline.ontology.design.Framing;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.design.Piece;
import org.plumbline.ontology.design.Role;
import org.plumbline.ontology.design.Space;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.rules.Conclusions;

/** Gives openings and members ids that a framer can read, numbered from left to right. */
final class Naming {
  private static final Set<String> ONE_PER_OPENING = Set.of("header", "sill");
  private static final Set<String> ONE_PER_SIDE = Set.of("king_stud", "trimmer");

  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, Opening> openingByHeader = new LinkedHashMap<>();
  private final Map<String, Opening> openingByPiece = new HashMap<>();
  private final Map<String, String> idByPiece = new HashMap<>();

  Naming(List<Piece> pieces, Map<String, Role> roles, Conclusions found) {
    List<Aperture> apertures = new ArrayList<>(found.all(Aperture.class));
    apertures.sort(
        Comparator.comparingDouble((Aperture a) -> a.space().leftM())
            .thenComparingDouble(a -> a.space().bottomM()));
    apertures.forEach(aperture -> openingByHeader.put(aperture.header(), opening(aperture)));
    for (Framing framing : found.all(Framing.class)) {
      Opening opening = openingByHeader.get(framing.header());
      if (opening != null) {
        // A king stud that two openings share is named after the one on its left.
        openingByPiece.merge(
            framing.piece(),
            opening,
            (a, b) -> a.outlineM().min().x() <= b.outlineM().min().x() ? a : b);
      }
    }
    Comparator<Piece> leftToRight =
        Comparator.comparingLong(piece -> Math.round(piece.leftM() * 100));
    for (Piece piece :
        pieces.stream().sorted(leftToRight.thenComparingDouble(Piece::bottomM)).toList()) {
      idByPiece.put(piece.id(), name(piece, requireNonNull(roles.get(piece.id())).name()));
    }
  }

  String idOf(String piece) {
    return requireNonNull(idByPiece.get(piece), piece);
  }

  @Nullable String openingOf(String piece) {
    Opening opening = openingByPiece.get(piece);
    return opening == null ? null : opening.id();
  }

  Collection<Opening> openings() {
    return openingByHeader.values();
  }

  private Opening opening(Aperture aperture) {
    Space space = aperture.space();
    Point min = new Point(space.leftM(), space.bottomM());
    Point max =
        new Point(Shape.round(min.x() + space.widthM()), Shape.round(min.y() + space.heightM()));
    return new Opening(numbered(aperture.kind()), aperture.kind(), Outline.box(min, max));
  }

  private String name(Piece piece, String role) {
    Opening opening = openingByPiece.get(piece.id());
    if (opening == null) {
      return numbered(role);
    }
    String stem = opening.id() + "_" + role;
    if (ONE_PER_SIDE.contains(role)) {
      return numberedFromSecond(
          stem + (piece.leftM() < opening.outlineM().min().x() ? "_left" : "_right"));
    }
    return ONE_PER_OPENING.contains(role) ? numberedFromSecond(stem) : numbered(stem);
  }

  private String numbered(String stem) {
    return stem + "_" + counts.merge(stem, 1, Integer::sum);
  }

  private String numberedFromSecond(String stem) {
    int count = counts.merge(stem, 1, Integer::sum);
    return count == 1 ? stem : stem + "_" + count;
  }
}
