package org.plumbline.cell.internal.cli.cameras;

import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.text.Wording.format;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.camera.CameraService;
import org.plumbline.cell.internal.camera.FrameJson;
import org.plumbline.cell.internal.camera.WallReader;
import org.plumbline.cell.internal.cli.common.DesignFlags;
import org.plumbline.cell.internal.config.CameraSection;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.design.DesignFile;
import org.plumbline.design.DesignOptions;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.rules.Rules;
import org.plumbline.vision.frame.FolderWatch;
import org.plumbline.vision.frame.FrameFolder;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.image.Images;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.wall.Findings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "perceive", description = "Tell from RGB-D frames which members are in the wall.")
public final class PerceiveCommand extends FrameCommand {
  private record Answer(String frame, @JsonUnwrapped FrameJson.WallSeen wall) {}

  @Parameters(
      paramLabel = "DRAWING",
      description = "A drawing or a model, or a cell file or its folder.")
  Path drawing;

  @Mixin DesignFlags flags;

  @Mixin Overlays overlays;

  @Option(
      names = "--method",
      paramLabel = "HOW",
      description = "geometric (the default), or the paper's rectangles.")
  CameraSection.@Nullable Method method;

  @Option(
      names = "--sequence",
      description = "The frames follow one another, so steady the rectangles over time.")
  boolean sequence;

  @Option(
      names = "--watch",
      description = "Keep watching the folder, and judge the newest frame each time.")
  boolean watch;

  @Option(
      names = "--agents",
      description = "Ask the cell's model about the members that are left in doubt.")
  boolean agents;

  @Override
  public Integer call() {
    // OpenCV unpacks itself while the drawing is read. If it fails, its first use says so.
    CompletableFuture<?> unused = CompletableFuture.runAsync(() -> new Images().close());
    CellFile cell = new CellFile(drawing);
    DesignOptions options = flags.over(cell.design().options());
    DesignFile design = cell.design().read(options, cell::rules);
    design.warnings().forEach(this::warn);
    CameraSection settings = cell.cameraOrUsual();
    WallReader reader =
        new WallReader(
            DesignFlags.chosen(drawing, design, options),
            method == null ? settings.method() : method,
            sequence || watch);
    ModelGateway model =
        agents || settings.agents() ? ModelGateway.open(cell.requiredModel()) : null;
    Consumer<Shot> judge =
        shot -> {
          WallReader.Reading reading = reader.read(shot, settings.fixtures(), cell.rules());
          WallReader.Reading whole =
              model == null ? reading : consulted(reading, reader, model, cell.rules());
          report(whole, reader);
          overlays.write(shot, hasSeveralFrames, () -> reader.overlay(whole));
        };
    FrameFolder folder = folder(settings.file());
    return watch ? keepWatching(new FolderWatch(folder), judge) : forEachFrame(folder, judge);
  }

  private WallReader.Reading consulted(
      WallReader.Reading reading, WallReader reader, ModelGateway model, Rules rules) {
    try {
      Findings more = reading.findings().with(reader.consult(reading, model, rules));
      return new WallReader.Reading(reading.shot(), reading.survey(), reading.rectangles(), more);
    } catch (ModelFailure failure) {
      warn(
          "frame %s is judged without the model. %s"
              .formatted(reading.shot().name(), failure.getMessage()));
      return reading;
    }
  }

  private int keepWatching(FolderWatch folder, Consumer<Shot> judge) {
    err().println("Watching " + frames + ". Stop with Ctrl-C.");
    try {
      while (true) {
        FolderWatch.News news = folder.poll();
        if (news.passedOver() > 0) {
          warn(
              Wording.count(news.passedOver(), "frame was", "frames were")
                  + " skipped for a newer one.");
        }
        news.newest().ifPresent(frame -> attempt(frame, judge, new HashSet<>()));
        Thread.sleep(CameraService.POLL.toMillis());
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return DONE;
    }
  }

  private void report(WallReader.Reading reading, WallReader reader) {
    if (json) {
      printJson(new Answer(reading.shot().name(), reader.json(reading)));
      return;
    }
    Findings findings = reading.findings();
    List<String> counts =
        each(
            List.of(Presence.values()),
            it -> reader.members(findings, it).size() + " " + Names.of(it));
    out().println(reading.shot().name() + ": " + String.join(", ", counts));
    if (findings.bump() != null) {
      line("Bumped", findings.bump() + ". Calibrate the camera again.");
      return;
    }
    line("Absent", String.join(", ", reader.members(findings, Presence.ABSENT)));
    line("Unknown", String.join(", ", reader.members(findings, Presence.UNKNOWN)));
    List<String> misplaced =
        each(
            findings.misplaced(),
            it -> it.member() + " by " + Math.round(1000 * it.offByM()) + " mm");
    line("Misplaced", String.join(", ", misplaced));
    line("Taken up", String.join(", ", each(findings.occupied(), PerceiveCommand::span)));
  }

  private static String span(Outline space) {
    return format(
        "(%.2f, %.2f) to (%.2f, %.2f) m",
        space.min().x(), space.min().y(), space.max().x(), space.max().y());
  }
}
