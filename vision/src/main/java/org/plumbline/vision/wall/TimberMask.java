package org.plumbline.vision.wall;

import java.util.Arrays;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.core.TermCriteria;
import org.opencv.imgproc.Imgproc;
import org.plumbline.vision.image.Images;

/**
 * The segmentation of Chen and Deng (III-C2a): depth suppresses the background, k-means clusters
 * the rest by Lab colour, place and height, and the clusters that look like framing are kept.
 */
final class TimberMask {
  private static final int CLUSTERS = 6;
  private static final int FEATURES = 6;
  private static final int SAMPLES = 2500;

  /** Lightness counts for little, so that a shadow does not split the timber. */
  private static final float LIGHTNESS_WEIGHT = 0.1f;

  private static final float PLACE_WEIGHT = 4;
  private static final float HEIGHT_WEIGHT = 20;

  /** Softwood's a and b under white light, and how far from them timber may be. */
  private static final float[] SOFTWOOD = {8, 28};

  private static final double MOST_OFF_COLOUR = 24;

  /** In shares of the members' height. */
  private static final double BACKGROUND_BELOW = 0.7;

  private final PlanImage plan;
  private final double topM;
  private final float[] heightsM;
  private final byte[] lab;

  /** 255 for timber at the members' height, and else 0. */
  final Mat image;

  final byte[] pixels;

  TimberMask(PlanImage plan, double topM, double noiseM, Images images) {
    this.plan = plan;
    this.topM = topM;
    heightsM = withHolesFilled(images);
    Mat colours = images.blank();
    Imgproc.cvtColor(images.of(plan.rgb, plan.width, plan.height), colours, Imgproc.COLOR_RGB2Lab);
    lab = Images.bytes(colours);
    int[] raised = new int[heightsM.length];
    int count = 0;
    for (int pixel = 0; pixel < heightsM.length; pixel++) {
      if (heightsM[pixel] > BACKGROUND_BELOW * topM && heightsM[pixel] < topM + 0.03 + 3 * noiseM) {
        raised[count++] = pixel;
      }
    }
    image = images.of(framing(Arrays.copyOf(raised, count), images), plan.width, plan.height);
    Mat square = images.keep(Imgproc.getStructuringElement(Imgproc.MORPH_RECT, new Size(3, 3)));
    Imgproc.morphologyEx(image, image, Imgproc.MORPH_CLOSE, square);
    Imgproc.morphologyEx(image, image, Imgproc.MORPH_OPEN, square);
    pixels = Images.bytes(image);
  }

  /** Whether the table, or something well below the members' tops, shows here. */
  boolean isLow(int pixel) {
    return plan.heightsM[pixel] <= BACKGROUND_BELOW * topM;
  }

  /** A small hole takes the mean of the readings around it. */
  private float[] withHolesFilled(Images images) {
    Mat heights = images.of(plan.heightsM, plan.width, plan.height);
    Mat read = images.blank();
    Core.compare(heights, heights, read, Core.CMP_EQ);
    Core.patchNaNs(heights, 0);
    Mat weights = images.blank();
    Mat filled = images.blank();
    read.convertTo(weights, CvType.CV_32F, 1 / 255.0, 1e-6);
    Imgproc.blur(weights, weights, new Size(5, 5));
    Imgproc.blur(heights, filled, new Size(5, 5));
    Core.divide(filled, weights, filled);
    heights.copyTo(filled, read);
    return Images.floats(filled);
  }

  private byte[] framing(int[] raised, Images images) {
    byte[] mask = new byte[heightsM.length];
    if (raised.length < 10 * CLUSTERS) {
      return mask;
    }
    float[] centres = cluster(raised, images);
    float[] features = new float[FEATURES];
    for (int pixel : raised) {
      describe(pixel, features, 0);
      int nearest = nearest(features, centres);
      double a = centres[nearest + 1] - SOFTWOOD[0];
      double b = centres[nearest + 2] - SOFTWOOD[1];
      mask[pixel] = (byte) (a * a + b * b <= MOST_OFF_COLOUR * MOST_OFF_COLOUR ? 255 : 0);
    }
    return mask;
  }

  private float[] cluster(int[] raised, Images images) {
    int count = Math.min(SAMPLES, raised.length);
    float[] samples = new float[count * FEATURES];
    for (int i = 0; i < count; i++) {
      describe(raised[(int) ((long) i * raised.length / count)], samples, i * FEATURES);
    }
    Mat centres = images.blank();
    Core.setRNGSeed(1);
    Core.kmeans(
        images.of(samples, FEATURES, count),
        CLUSTERS,
        images.blank(),
        new TermCriteria(TermCriteria.COUNT + TermCriteria.EPS, 10, 0.5),
        1,
        Core.KMEANS_PP_CENTERS,
        centres);
    return Images.floats(centres);
  }

  private void describe(int pixel, float[] features, int at) {
    int row = pixel / plan.width;
    features[at] = LIGHTNESS_WEIGHT * (lab[3 * pixel] & 0xFF);
    features[at + 1] = (lab[3 * pixel + 1] & 0xFF) - 128;
    features[at + 2] = (lab[3 * pixel + 2] & 0xFF) - 128;
    features[at + 3] = PLACE_WEIGHT * (pixel % plan.width) / plan.width;
    features[at + 4] = PLACE_WEIGHT * row / plan.height;
    features[at + 5] = HEIGHT_WEIGHT * heightsM[pixel] / (float) topM;
  }

  /** Where that centre starts in the array. */
  private static int nearest(float[] features, float[] centres) {
    int nearest = 0;
    float least = Float.MAX_VALUE;
    for (int centre = 0; centre < centres.length; centre += FEATURES) {
      float squared = 0;
      for (int i = 0; i < FEATURES; i++) {
        squared += (features[i] - centres[centre + i]) * (features[i] - centres[centre + i]);
      }
      nearest = squared < least ? centre : nearest;
      least = Math.min(least, squared);
    }
    return nearest;
  }
}
