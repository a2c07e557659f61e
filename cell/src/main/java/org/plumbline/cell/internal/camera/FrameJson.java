package org.plumbline.cell.internal.camera;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.Matrix;
import org.plumbline.cell.internal.json.Rounded;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.sight.Form;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.vision.map.VoxelMap;
import org.plumbline.vision.scene.ObjectFinder;
import org.plumbline.vision.scene.SeenObject;
import org.plumbline.vision.scene.ShapeFit;

/** What frames show. */
public final class FrameJson {
  /** The wall in one frame. Only the paper's method has rectangles. */
  public record WallSeen(
      List<String> present,
      List<String> absent,
      List<String> unknown,
      @Rounded Map<String, Double> confidence,
      List<Misplaced> misplaced,
      List<Space> occupied,
      @JsonInclude(NON_NULL) @Nullable List<MemberShape> rectangles,
      @Nullable String bumped) {}

  public record Misplaced(String member, @Rounded double offByM, @Rounded double turnDeg) {}

  public record Space(@Rounded Outline outlineM) {}

  record MemberShape(@Rounded Outline outlineM, @Nullable String member) {}

  /** {@code entity} is null while the thing is unconfirmed. */
  public record Thing(
      @Nullable String entity,
      String label,
      @Rounded double confidence,
      Form form,
      @Rounded double distanceM,
      @Rounded double yawDeg,
      @Rounded Vector centerM,
      @Rounded Vector sizeM,
      Map<String, String> attributes,
      @Nullable Placed shape) {}

  record Placed(@JsonUnwrapped Fit fit, Matrix cellFromMesh) {}

  public record Fit(@Rounded double scale, @Rounded double rmsM, @Rounded double agreement) {}

  public record Pick(@Nullable Thing picked) {}

  public record Voxels(double voxelM, int occupied, long free) {}

  private FrameJson() {}

  public static Misplaced of(Misplacement off) {
    return new Misplaced(off.member(), off.offByM(), off.turnDeg());
  }

  public static Fit of(ShapeFit fit) {
    return new Fit(fit.icp().cloudFromShape().scale(), fit.icp().rmsM(), fit.agreement());
  }

  public static Voxels of(VoxelMap map) {
    return new Voxels(map.voxelM(), map.occupied().size(), map.freeCount());
  }

  /** The entities go by the things' places in the list. */
  public static List<Thing> things(ObjectFinder.Found found, Map<Integer, String> entities) {
    return IntStream.range(0, found.objects().size())
        .mapToObj(index -> thing(found.objects().get(index), entities.get(index)))
        .toList();
  }

  public static Pick pick(OptionalInt index, List<Thing> things) {
    return new Pick(index.isPresent() ? things.get(index.getAsInt()) : null);
  }

  private static Thing thing(SeenObject object, @Nullable String entity) {
    Detection seen = object.detection();
    ShapeFit fit = object.fit();
    return new Thing(
        entity,
        seen.looks().label(),
        seen.confidence(),
        object.form(),
        object.distanceM(),
        seen.box().yawDeg(),
        seen.box().centerM(),
        seen.box().sizeM(),
        seen.looks().attributeValues(),
        fit == null
            ? null
            : new Placed(of(fit), Matrix.rounded(fit.icp().cloudFromShape().rows())));
  }
}
