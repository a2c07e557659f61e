package org.plumbline.robot.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.Obstacle;

/**
 * Keeps the candidates that are on the target, free of collision and reachable (Li's section 3.3),
 * the best first.
 */
public record GraspPlanner(
    Figure target, List<Figure> others, Hand hand, Predicate<Pose> isReachable) {
  /**
   * The grasps that were kept.
   *
   * @param dropped how many of those that were looked at fell for each reason
   */
  public record Plan(int candidates, List<GraspCandidate> kept, Map<String, Integer> dropped) {}

  private static final int MOST_KEPT = 8;

  /** Each takes a search of the arm's postures. */
  private static final int MOST_REACH_CHECKS = 300;

  /** A grasp this like a better one would fail with it. */
  private static final double SAME_M = 0.01;

  private static final double SAME_RAD = Math.toRadians(20);
  private static final String OUT_OF_REACH = "the arm cannot get there";

  /** The candidates on the target's own surface. */
  public List<GraspCandidate> antipodal() {
    return AntipodalGrasps.on(target, hand);
  }

  /**
   * {@code putDown} is how the target will be turned when it is put down, where that is known. The
   * hand must not then be under it.
   */
  public Plan choose(List<GraspCandidate> candidates, @Nullable Pose putDown) {
    List<Vector> surface = target.solid.skin().points().stream().map(target.pose()::apply).toList();
    List<GraspCandidate> kept = new ArrayList<>();
    Map<String, Integer> dropped = new TreeMap<>();
    for (GraspCandidate candidate :
        candidates.stream().sorted(Comparator.comparingDouble(each -> -each.quality())).toList()) {
      if (kept.size() == MOST_KEPT || dropped.getOrDefault(OUT_OF_REACH, 0) == MOST_REACH_CHECKS) {
        break;
      }
      if (kept.stream().noneMatch(better -> isLike(better.tool(), candidate.tool()))) {
        flawOf(candidate, surface, putDown)
            .ifPresentOrElse(
                flaw -> dropped.merge(flaw, 1, Integer::sum), () -> kept.add(candidate));
      }
    }
    return new Plan(candidates.size(), kept, dropped);
  }

  private Optional<String> flawOf(
      GraspCandidate grasp, List<Vector> surface, @Nullable Pose putDown) {
    Pose toolFromCell = grasp.tool().inverse();
    if (grasp.jawGapM() > hand.openingM()) {
      return Optional.of("it is wider than the jaws open");
    }
    if (putDown != null && endsUnderneath(grasp, putDown)) {
      return Optional.of("the hand would end under " + target.id());
    }
    if (surface.stream()
        .noneMatch(point -> hand.isBetweenPads(toolFromCell.apply(point), grasp.jawGapM()))) {
      return Optional.of("it is not on " + target.id());
    }
    return hand.obstacle(
            grasp.tool(),
            grasp.jawGapM(),
            Stream.concat(others.stream(), Stream.of(target)).toList())
        .map(figure -> "the hand would hit " + figure.id())
        .or(() -> isReachable.test(grasp.tool()) ? Optional.empty() : Optional.of(OUT_OF_REACH));
  }

  private boolean endsUnderneath(GraspCandidate grasp, Pose putDown) {
    Figure turned = target.at(putDown.movedTo(Vector.ZERO));
    Pose tool = turned.pose().compose(target.pose().inverse()).compose(grasp.tool());
    Box beneath =
        new Box(
                new Vector(0, 0, -turned.reachM(new Vector(0, 0, -1)) - 0.5),
                new Vector(4, 4, 1),
                0)
            .grownBy(SAME_M / 2);
    return hand.boxesAt(tool, grasp.jawGapM()).stream()
        .anyMatch(Obstacle.of("", List.of(RoundedBox.of(beneath)))::meets);
  }

  /** The jaws are alike, so half a turn about the approach changes nothing. */
  private static boolean isLike(Pose a, Pose b) {
    return a.positionM().distanceTo(b.positionM()) < SAME_M
        && Math.min(a.angleRadTo(b), a.angleRadTo(b.compose(Pose.yawed(180)))) < SAME_RAD;
  }
}
