package org.plumbline.cell.internal.task;

import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Track;
import org.plumbline.robot.RgbdCamera;
import org.plumbline.vision.scene.SceneOverlay;

/** What a planning model is shown of the cell, and how old that is. */
record PromptImage(RgbdCamera camera, Duration age) {
  /** More names than this would hide the things that they name. */
  private static final int MOST_MARKS = 20;

  /**
   * The frame, with the ids of these entities on those that it shows. A table's would mislead,
   * since it lands on what stands there.
   */
  BufferedImage marking(List<String> entities, World world) {
    Map<String, Box> things = new LinkedHashMap<>();
    entities.stream()
        .map(id -> world.get(Track.class, id))
        .filter(Track::isPlaced)
        .filter(
            track ->
                !world.get(Entity.class, track.id()).isFurniture(track.sizeM())
                    || world.count(Joint.class, new Part.Of(track.id())) > 0)
        .limit(MOST_MARKS)
        .forEach(track -> things.put(track.id(), track.box()));
    return SceneOverlay.marked(camera.capture(), things);
  }
}
