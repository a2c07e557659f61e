package org.plumbline.cell.internal.explain;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.config.DesignRevision;
import org.plumbline.cell.internal.control.Controller;
import org.plumbline.cell.internal.control.EventText;
import org.plumbline.cell.internal.explain.DecisionDiff.Difference;
import org.plumbline.cell.internal.explain.DecisionDiff.Said;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Playback;
import org.plumbline.kb.internal.site.SiteRecord;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.plan.RulesInForce;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Demands;
import org.plumbline.rules.RuleFailure;
import org.plumbline.rules.Rules;

/**
 * Puts each event of a recorded run through other rules. Every event starts from the state that was
 * recorded before it, and keeps the recorded plan, since the robots' answers are to those commands.
 * So the events are independent, and all cores can take them.
 */
public final class Replay {
  /** One difference, however many events showed it. */
  public static final class Recurring {
    public final Difference difference;
    public final Instant firstAt;
    public int events;

    Recurring(Difference difference, Instant firstAt) {
      this.difference = difference;
      this.firstAt = firstAt;
    }
  }

  /** A recorded wall and team, with what the edited rules make of them. */
  private record Setting(List<Draft.Edit> changes, ThreadLocal<Controller> controller) {}

  private record Turn(String event, Draft recorded, Setting setting) {}

  /** An event's differences; nothing if its line could not be read. */
  private record Played(Instant at, Optional<List<Difference>> differences) {}

  private static final int BATCH = 64;
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  public final Map<Difference, Recurring> differences = new LinkedHashMap<>();
  public final Set<String> recordedVersions = new LinkedHashSet<>();
  public Instant startedAt = Instant.EPOCH;
  public int events;

  /** Starts, reloads, and commits whose events are not on record. */
  public int passedOver;

  private final Rules rules;
  private final Optional<Wall> redrawn;
  private final List<Turn> waiting = new ArrayList<>();
  private final Queue<CompletableFuture<List<Played>>> underWay = new ArrayDeque<>();
  private final ExecutorService workers = Executors.newFixedThreadPool(CORES);
  private @Nullable Setting setting;

  private Replay(Rules rules, Optional<Wall> redrawn) {
    this.rules = rules;
    this.redrawn = redrawn;
  }

  /** The wall, if there is one, is the run's drawing as the edited rules read it. */
  public static Replay of(Path data, Rules rules, Optional<Wall> redrawn) {
    Replay replay = new Replay(rules, redrawn);
    try {
      Playback.of(data, moment -> replay.take(moment, data));
      replay.flush(0);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuleFailure hang ? hang : e;
    } finally {
      replay.workers.shutdown();
    }

    return replay;
  }

  private void take(Playback.Moment moment, Path data) {
    Setting current = setting;
    if (moment.event().isPresent() && current != null) {
      waiting.add(new Turn(moment.event().get(), moment.outcome(), current));
      if (waiting.size() == BATCH) {
        flush(2 * CORES);
      }
      return;
    }
    passedOver++;
    World world = moment.outcome().world();
    boolean isNewSetting =
        current == null
            || moment.outcome().edits().stream()
                .flatMap(edit -> Stream.of(edit.before(), edit.after()))
                .anyMatch(
                    fact ->
                        fact instanceof Member
                            || fact instanceof Robot
                            || fact instanceof RulesInForce
                            || (fact instanceof SiteFact own && own.savedIn() != null));
    if (isNewSetting && !world.all(Design.class).isEmpty()) {
      flush(0);
      setting = settingOf(world, data);
    }
  }

  private Setting settingOf(World world, Path data) {
    startedAt = Job.in(world).startedAt();
    world.all(RulesInForce.class).forEach(inForce -> recordedVersions.add(inForce.rulesVersion()));
    Instant at =
        world.all(Notice.class).stream()
            .map(Notice::at)
            .max(Comparator.naturalOrder())
            .orElse(startedAt);
    Wall wall =
        redrawn
            .map(drawn -> DesignRevision.reread(drawn, world, data))
            .orElseGet(() -> Wall.in(world));
    Draft edited = new Draft(world, at);
    wall.members().forEach(edited::put);
    Demands.record(edited, rules);
    SiteRecord.replaceSaved(CellSetup.knowledgeOf(rules), edited);
    DecisionDiff.compare(new Draft(world, at), edited).forEach(difference -> note(difference, at));
    List<Robot> robots = List.copyOf(world.all(Robot.class));
    return new Setting(
        edited.edits(),
        ThreadLocal.withInitial(
            () ->
                new Controller(
                    CellSetup.bare(wall, robots, rules.remembering()), KnowledgeBase.inMemory())));
  }

  /** Hands the waiting events to a worker, and takes in finished ones once enough are under way. */
  private void flush(int mostUnderWay) {
    List<Turn> batch = List.copyOf(waiting);
    waiting.clear();
    Supplier<List<Played>> work = () -> batch.stream().map(Replay::play).toList();
    underWay.add(CompletableFuture.supplyAsync(() -> rules.inOneGo(work), workers));
    while (underWay.size() > mostUnderWay) {
      for (Played played : underWay.remove().join()) {
        played.differences().orElse(List.of()).forEach(difference -> note(difference, played.at()));
        events += played.differences().isPresent() ? 1 : 0;
      }
    }
  }

  private void note(Difference difference, Instant at) {
    differences.computeIfAbsent(difference, key -> new Recurring(difference, at)).events++;
  }

  private static Played play(Turn turn) {
    return new Played(
        turn.recorded().now(), EventText.parse(turn.event()).map(it -> play(it, turn)));
  }

  private static List<Difference> play(Event event, Turn turn) {
    Draft before = new Draft(turn.recorded().base(), turn.recorded().now());
    for (Draft.Edit change : turn.setting().changes()) {
      Optional.ofNullable(change.before()).ifPresent(it -> before.remove(it.getClass(), it.id()));
      Optional.ofNullable(change.after()).ifPresent(before::put);
    }
    Draft edited = new Draft(before.world(), before.now());
    try {
      turn.setting().controller().get().reconsider(event, edited, turn.recorded().world());
      return DecisionDiff.compare(turn.recorded(), edited);
    } catch (RuleFailure failure) {
      Said pause = new Said("pauses: " + failure.getMessage(), null);
      return List.of(
          new Difference(
              new DecisionDiff.Key(DecisionDiff.Kind.VERDICT, "the cell"), "went on", pause));
    }
  }
}
