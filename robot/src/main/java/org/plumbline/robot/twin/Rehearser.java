package org.plumbline.robot.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.twin.TwinOrder;

/**
 * Tries a placement many times in Bullet, and chooses where to let go (Li's section 3.5). Every
 * release is made with a random error, so the classifier learns which poses tolerate one. One order
 * always gets one answer, on any number of cores.
 */
public final class Rehearser {
  /**
   * A pose of release, and what came of it.
   *
   * @param flaw null if it worked
   * @param probability that it works, by the classifier
   */
  public record Candidate(
      Figure released, Stage.Ending ending, @Nullable String flaw, double probability) {
    public boolean worked() {
      return flaw == null;
    }
  }

  /**
   * All that was tried, and the choice.
   *
   * @param scene what stood around
   * @param trials further releases of the chosen one
   */
  public record Result(
      List<Figure> scene,
      List<Candidate> candidates,
      @Nullable Candidate chosen,
      List<Candidate> trials,
      @Nullable String finding) {
    /** In how many of its trials the chosen one worked. */
    public int held() {
      return (int) trials.stream().filter(Candidate::worked).count();
    }

    /** Where the centre of the part's box ends, on average, when the chosen one works. */
    public Optional<Vector> restM() {
      List<Vector> rests =
          Stream.concat(Stream.ofNullable(chosen), trials.stream())
              .filter(Candidate::worked)
              .map(each -> each.ending.part().box().centerM())
              .toList();
      return rests.stream().reduce(Vector::plus).map(sum -> sum.times(1.0 / rests.size()));
    }
  }

  /**
   * How the robot holds the part.
   *
   * @param partFromTool in the frame of the part's {@link Figure}
   */
  public record Hold(Hand hand, Pose partFromTool, double jawGapM) {}

  /** Says which of some endings are as wished, by their places in the list. */
  public interface Referee {
    Set<Integer> accepted(List<Stage.Ending> endings);
  }

  private static final double SETTLING_S = 1.5;

  /** The part is let go where it touches, or up to this much higher if the hand needs the room. */
  private static final double MOST_DROP_M = 0.15;

  /**
   * This share of the candidates is spread over the whole area, and the rest lie near the best
   * quarter of those.
   */
  private static final double SPREAD_SHARE = 0.6;

  private static final int DRAWS_PER_CANDIDATE = 10;
  private static final int FINALISTS = 4;

  private static final int MOST_REFEREED = 12;
  private static final int BATCH = 8;
  private static final String OUT_OF_REACH = "the robot can bring it to no pose there";

  private final TwinOrder order;
  private final Figure part;
  private final List<Figure> scene;
  private final ReleaseSpace space;
  private final Outcome outcome;
  private final double floorZ;
  private final double approachZ;

  /**
   * A part whose middle is lower than its underside should be has fallen off, and need not be
   * followed.
   */
  private final double lostBelowZ;

  private final @Nullable Hold hold;
  private final Predicate<Figure> isReachable;
  private final SplittableRandom random = new SplittableRandom(1);

  /**
   * Needs Bullet: see {@link Bullet#problem}.
   *
   * @param aimed the part where the gate would put it
   * @param isReachable whether the robot can bring the part to a pose. Several threads ask at once
   */
  public Rehearser(
      TwinOrder order,
      Scene believed,
      Figure aimed,
      List<Figure> others,
      @Nullable Hold hold,
      Predicate<Figure> isReachable) {
    this.order = order;
    this.part = aimed;
    this.hold = hold;
    this.isReachable = isReachable;
    floorZ =
        Stream.concat(others.stream(), Stream.of(aimed))
            .mapToDouble(figure -> figure.box().bottom())
            .min()
            .orElseThrow();
    scene = Stage.standing(others, floorZ);
    Optional<Figure> target =
        scene.stream().filter(figure -> figure.id().equals(order.onto())).findFirst();
    approachZ = target.map(figure -> figure.box().top()).orElse(aimed.box().bottom()) + 0.01;
    lostBelowZ = aimed.box().bottom() - 0.01;
    space = new ReleaseSpace(aimed, target.orElse(null), order.wish() != null);
    outcome = new Outcome(believed, scene, order.goals().stream().map(Relation::parse).toList());
  }

  /**
   * The candidate that is likeliest to work. The referee, if there is one, sees only endings that
   * meet the relations.
   */
  public Result likeliest(@Nullable Referee referee) {
    List<Candidate> tried = new ArrayList<>(tryOut(1, draw -> space.aimed()));
    tried.addAll(tryOut((int) (SPREAD_SHARE * order.candidates()), space::anywhere));
    Ranking ranking = new Ranking(space);
    List<Candidate> soFar = ranking.byMerit(ranking.scored(tried));
    List<Pose> good =
        soFar.stream().limit((soFar.size() + 3) / 4).map(each -> each.released.pose()).toList();
    tried.addAll(
        tryOut(
            Math.max(0, order.candidates() - tried.size()),
            draw ->
                good.isEmpty()
                    ? space.anywhere(draw)
                    : space.near(good.get(draw.nextInt(good.size())), draw)));
    List<Candidate> ranked = ranking.scored(tried);
    List<Candidate> finalists = ranking.byMerit(ranked);
    String finding = commonestFlaw(ranked).orElse(OUT_OF_REACH);
    if (referee != null && !finalists.isEmpty()) {
      List<Candidate> shown = varied(finalists);
      Set<Integer> accepted = referee.accepted(shown.stream().map(Candidate::ending).toList());
      finalists =
          IntStream.range(0, shown.size()).filter(accepted::contains).mapToObj(shown::get).toList();
      finding = finalists.isEmpty() ? "the model found no ending as wished" : finding;
    }
    Result best = new Result(scene, ranked, null, List.of(), finding);
    for (Candidate finalist : finalists.subList(0, Math.min(FINALISTS, finalists.size()))) {
      List<Candidate> trials = repeat(finalist);
      Result next = new Result(scene, ranked, finalist, trials, commonestFlaw(trials).orElse(null));
      if (next.held() == trials.size()) {
        return next;
      }
      best = best.chosen == null || next.held() > best.held() ? next : best;
    }
    return best;
  }

  /** For comparison: the first candidate that works, with no ranking and no further trial. */
  public Result firstThatWorked() {
    List<Candidate> tried = new ArrayList<>();
    for (int asked = 0;
        asked < order.candidates() && tried.stream().noneMatch(Candidate::worked);
        asked += BATCH) {
      tried.addAll(tryOut(BATCH, space::anywhere));
    }
    return new Result(
        scene,
        tried,
        tried.stream().filter(Candidate::worked).findFirst().orElse(null),
        List.of(),
        commonestFlaw(tried).orElse(tried.isEmpty() ? OUT_OF_REACH : null));
  }

  private List<Candidate> tryOut(int count, Function<SplittableRandom, Pose> draw) {
    return onStages(
        count,
        (stage, luck) ->
            Stream.generate(() -> draw.apply(luck))
                .limit(DRAWS_PER_CANDIDATE)
                .flatMap(pose -> releaseOver(pose, stage).stream())
                .findFirst()
                .map(pose -> attempt(pose, stage, luck)));
  }

  private List<Candidate> repeat(Candidate candidate) {
    return onStages(
        order.trials(),
        (stage, luck) -> Optional.of(attempt(candidate.released.pose(), stage, luck)));
  }

  /** Each job has a stream of luck of its own, so it does not matter which thread runs it. */
  private List<Candidate> onStages(
      int count, BiFunction<Stage, SplittableRandom, Optional<Candidate>> job) {
    List<SplittableRandom> lucks = Stream.generate(random::split).limit(count).toList();
    return IntStream.range(0, (count + BATCH - 1) / BATCH)
        .parallel()
        .mapToObj(
            batch -> {
              try (Stage stage = new Stage(scene, part, floorZ)) {
                return lucks.stream()
                    .skip((long) batch * BATCH)
                    .limit(BATCH)
                    .flatMap(luck -> job.apply(stage, luck).stream())
                    .toList();
              }
            })
        .flatMap(List::stream)
        .toList();
  }

  /**
   * The lowest pose over this one that leaves room for the part and the hand, if the robot can get
   * there.
   */
  private Optional<Pose> releaseOver(Pose pose, Stage stage) {
    Pose touching = fromAbove(pose, stage);
    return DoubleStream.iterate(0, dropM -> dropM <= MOST_DROP_M, dropM -> dropM + 0.01)
        .mapToObj(dropM -> Stage.raised(touching, dropM))
        .filter(
            at ->
                hold == null
                    || hold.hand
                        .obstacle(at.compose(hold.partFromTool), hold.jawGapM, scene)
                        .isEmpty())
        .findFirst()
        .filter(at -> isReachable.test(part.at(at)));
  }

  private Candidate attempt(Pose pose, Stage stage, SplittableRandom luck) {
    Pose missed = new PoseError(order.errorM(), order.errorDeg()).blur(pose, luck);
    Stage.Ending ending = stage.release(fromAbove(missed, stage), SETTLING_S, lostBelowZ);
    return new Candidate(part.at(pose), ending, outcome.flawOf(ending).orElse(null), Double.NaN);
  }

  private Pose fromAbove(Pose pose, Stage stage) {
    return stage.lowered(
        pose, approachZ - (pose.positionM().z() - part.at(pose).reachM(new Vector(0, 0, -1))));
  }

  /**
   * The likeliest, and then each time the one that is most unlike those so far, leaving out the
   * least likely.
   */
  private List<Candidate> varied(List<Candidate> likeliestFirst) {
    List<Candidate> pool =
        likeliestFirst.subList(
            0,
            Math.min(
                likeliestFirst.size(), Math.max(MOST_REFEREED, likeliestFirst.size() * 3 / 4)));
    List<Candidate> shown = new ArrayList<>(pool.subList(0, 1));
    while (shown.size() < Math.min(MOST_REFEREED, pool.size())) {
      ToDoubleFunction<Candidate> novelty =
          each ->
              shown.stream()
                  .mapToDouble(
                      other -> other.ending.part().pose().angleRadTo(each.ending.part().pose()))
                  .min()
                  .orElseThrow();
      shown.add(
          pool.stream()
              .filter(each -> !shown.contains(each))
              .max(Comparator.comparingDouble(novelty))
              .orElseThrow());
    }
    return likeliestFirst.stream().filter(shown::contains).toList();
  }

  private static Optional<String> commonestFlaw(List<Candidate> candidates) {
    Map<String, Long> counts =
        candidates.stream()
            .map(Candidate::flaw)
            .filter(Objects::nonNull)
            .collect(Collectors.groupingBy(flaw -> flaw, TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }
}
