package org.plumbline.vision.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.opencv.core.Mat;
import org.opencv.core.MatOfPoint2f;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.vision.image.Images;

/** Reads an outside segmenter's list of masks and boxes. */
public final class Regions {
  private static final int MOST = 200;

  /** Regions may overlap, and each keeps its own pixels and then its own points. */
  private static final long MOST_PIXELS = HeapShare.heapOver(100);

  private static final Pattern LABEL = Pattern.compile("[^\\p{Cntrl}\\p{Cs}]{1,100}");

  private Regions() {}

  /** {@code masks} finds a mask's image by the name that the list gives it. */
  public static List<Region> read(
      Blob list, Function<String, Blob> masks, CameraFile camera, Intrinsics image) {
    Document document = Document.parse(list);
    List<Document> items = document.items();
    if (items.size() > MOST) {
      throw document.refuse("may list " + MOST + " regions at most");
    }
    List<Region> regions = new ArrayList<>();
    long pixels = 0;
    for (Document item : items) {
      Region region = region(item, masks, camera.lens(), image);
      regions.add(region);
      pixels += region.pixels().length;
      if (pixels > MOST_PIXELS) {
        throw document.refuse(
            "covers too many pixels for this heap. List fewer or smaller regions, or "
                + HeapShare.REMEDY);
      }
    }
    return List.copyOf(regions);
  }

  private static Region region(
      Document item, Function<String, Blob> masks, Lens lens, Intrinsics image) {
    String label = item.get("label").map(Document::text).orElse("object");
    if (!LABEL.matcher(label).matches()) {
      throw item.get("label").refuse("must be one line of 1 to 100 characters");
    }
    double confidence = item.get("confidence", "score").map(c -> c.between(0, 1)).orElse(1.0);
    try (Images images = new Images()) {
      if (item.get("mask").isGiven()) {
        Blob file = masks.apply(item.get("mask").text());
        Mat mask = ImageFile.mask(file, images);
        if (mask.cols() != image.width() || mask.rows() != image.height()) {
          throw file.refuse(
              String.format(
                  Locale.ROOT,
                  "the mask is %d×%d, but the frame is %d×%d. Save it at the frame's size.",
                  mask.cols(),
                  mask.rows(),
                  image.width(),
                  image.height()));
        }
        byte[] set = Images.bytes(lens.straighten(mask, false, images));
        return new Region(
            label, confidence, IntStream.range(0, set.length).filter(i -> set[i] != 0).toArray());
      }
      if (!item.get("box_px").isGiven()) {
        throw item.refuse("must have a 'mask' file, or a 'box_px' of left, top, right and bottom");
      }
      double[] box = item.get("box_px").numbers(4);
      MatOfPoint2f raw =
          images.keep(
              new MatOfPoint2f(
                  new org.opencv.core.Point(box[0], box[1]),
                  new org.opencv.core.Point(box[2], box[3])));
      float[] at = Images.floats(lens.straighten(raw, images));
      return Region.box(label, confidence, new Point(at[0], at[1]), new Point(at[2], at[3]), image);
    }
  }
}
