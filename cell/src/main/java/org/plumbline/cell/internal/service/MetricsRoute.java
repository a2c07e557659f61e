package org.plumbline.cell.internal.service;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.camera.CameraService;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.http.PrometheusText;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.cell.internal.text.Version;
import org.plumbline.kb.Mirror;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.RaisedAlert;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.PlanStability;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Withdrawal;

/** The cell as Prometheus scrapes it. */
record MetricsRoute(
    Supplier<Snapshot> latest,
    Supplier<Optional<String>> rulesProblem,
    Supplier<Optional<Mirror.Lag>> mirrorLag,
    Metrics metrics,
    @Nullable CameraService camera) {
  Route route() {
    return Route.get("/metrics", request -> scrape());
  }

  private Reply scrape() {
    PrometheusText page = new PrometheusText();
    World world = latest.get().world();
    page.gauge(
        "plumbline_build_info", "The running version.", "version", Map.of(Version.CURRENT, 1));
    wall(page, world);
    team(page, world);
    page.gauge(
        "plumbline_entities",
        "Things in the world model.",
        "state",
        count(world.all(Track.class), Track::life, Life.values()));
    page.gauge(
        "plumbline_tasks",
        "Tasks in the record.",
        "state",
        count(world.all(RobotTask.class), RobotTask::taskState, RobotTask.State.values()));
    page.gauge(
        "plumbline_rules_refused",
        "1 while the saved rules are broken and older ones stay in force.",
        rulesProblem.get().isPresent() ? 1 : 0);
    page.gauge(
        "plumbline_alerts",
        "Alerts of the site's rules that stand.",
        latest.get().world().all(RaisedAlert.class).size());
    page.gauge(
        "plumbline_clock_ahead_seconds",
        "How far recorded times are ahead of the system clock, or 0.",
        latest.get().clockLead().map(StatusJson.ClockLead::aheadS).orElse(0L));
    Optional<Long> behind = mirrorLag.get().map(Mirror.Lag::commits);
    behind.ifPresent(
        it -> page.gauge("plumbline_mirror_commits_behind", "Commits that the mirror lacks.", it));
    if (camera != null) {
      page.counter("plumbline_frames_total", "Camera frames.", "fate", camera.counts.byFate());
    }
    metrics.writeTo(page);
    process(page);
    return page.reply();
  }

  private void wall(PrometheusText page, World world) {
    Job.Mode recorded = Job.in(world).mode();
    Job.Mode mode =
        latest.get().trouble().isPresent() && recorded == Job.Mode.RUNNING
            ? Job.Mode.PAUSED
            : recorded;
    page.gauge(
        "plumbline_mode",
        "1 for the mode that the job is in.",
        "mode",
        count(List.of(mode), each -> each, Job.Mode.values()));
    page.gauge("plumbline_members", "Members in the design.", world.all(Member.class).size());
    page.gauge(
        "plumbline_members_installed",
        "Members believed to be in the wall.",
        Progress.installed(world));
    page.gauge(
        "plumbline_members_unsupported",
        "Installed members that lack a support.",
        world.all(Belief.class).stream().filter(Belief::unsupported).count());
    page.gauge(
        "plumbline_members_parked",
        "Members that wait for an operator after repeated failures.",
        world.all(Attempts.class).stream().filter(Attempts::parked).count());
    page.gauge(
        "plumbline_plan_edit_distance",
        "Reassignments for each replan.",
        PlanStability.in(world).editDistance());
  }

  private static void team(PrometheusText page, World world) {
    Map<String, Integer> busy = new HashMap<>();
    Map<String, Integer> withdrawn = new HashMap<>();
    for (ConstraintState robot : world.all(ConstraintState.class)) {
      busy.put(robot.id(), robot.openCommand() == null ? 0 : 1);
      withdrawn.put(robot.id(), world.find(Withdrawal.class, robot.id()).isPresent() ? 1 : 0);
    }
    page.gauge("plumbline_robot_busy", "1 while the robot has an open command.", "robot", busy);
    page.gauge(
        "plumbline_robot_withdrawn", "1 while the robot is out of service.", "robot", withdrawn);
  }

  private static void process(PrometheusText page) {
    Runtime runtime = Runtime.getRuntime();
    ProcessHandle.Info process = ProcessHandle.current().info();
    page.gauge(
        "plumbline_heap_used_bytes",
        "The Java heap in use, garbage included.",
        runtime.totalMemory() - runtime.freeMemory());
    Optional<Double> cpuS = process.totalCpuDuration().map(time -> time.toMillis() / 1e3);
    cpuS.ifPresent(it -> page.counter("process_cpu_seconds_total", "CPU time used.", it));
    Optional<Long> start = process.startInstant().map(Instant::getEpochSecond);
    start.ifPresent(
        it ->
            page.gauge(
                "process_start_time_seconds", "When the process started, in Unix time.", it));
  }

  private static <T, E extends Enum<E>> Map<String, Long> count(
      Collection<T> items, Function<T, E> kind, E[] kinds) {
    Map<String, Long> counts = Metrics.zeros(kinds);
    items.forEach(item -> counts.merge(Names.of(kind.apply(item)), 1L, Long::sum));
    return counts;
  }
}
