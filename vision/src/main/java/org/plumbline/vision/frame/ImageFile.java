package org.plumbline.vision.frame;

import java.nio.ByteBuffer;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.imgcodecs.Imgcodecs;
import org.opencv.imgproc.Imgproc;
import org.plumbline.input.BadInput;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.vision.image.Images;

/**
 * Decodes PNG and JPEG files. Their structure is checked first, because the decoder paints the rest
 * of a cut JPEG grey, and sets aside whatever memory a header asks for.
 */
final class ImageFile {
  private static final int MOST_PIXELS = 4096 * 4096;

  /** All that is made of two frames in hand, and of the last one, takes this much heap a pixel. */
  private static final int BYTES_PER_PIXEL = 100;

  private static final long PNG_SIGNATURE = 0x89504E470D0A1A0AL;
  private static final int PNG_END = 0x49454E44;
  private static final int JPEG_START = 0xFFD8;
  private static final int JPEG_END = 0xD9;

  private ImageFile() {}

  /** As RGB. A photograph's orientation tag is ignored, since the depth image has none. */
  static Mat colour(Blob file, Images images) {
    Mat image = decode(file, Imgcodecs.IMREAD_COLOR | Imgcodecs.IMREAD_IGNORE_ORIENTATION, images);
    Imgproc.cvtColor(image, image, Imgproc.COLOR_BGR2RGB);
    return image;
  }

  /** In metres. */
  static Mat depth(Blob file, double unitM, Images images) {
    Mat image = decode(file, Imgcodecs.IMREAD_UNCHANGED, images);
    if (image.type() != CvType.CV_16UC1) {
      throw file.refuse(
          "a depth image has one 16-bit channel, and this has "
              + image.channels()
              + " of "
              + 8 * image.elemSize1()
              + " bits. Save the sensor's own values as a 16-bit PNG, not a picture of them.");
    }
    // Some sensors write the largest value where they have no reading.
    Imgproc.threshold(image, image, 0xFFFE, 0, Imgproc.THRESH_TOZERO_INV);
    Mat metres = images.blank();
    image.convertTo(metres, CvType.CV_32F, unitM);
    return metres;
  }

  /** 255 where the file is not black, and else 0. */
  static Mat mask(Blob file, Images images) {
    Mat image = decode(file, Imgcodecs.IMREAD_GRAYSCALE | Imgcodecs.IMREAD_ANYDEPTH, images);
    Mat mask = images.blank();
    org.opencv.core.Core.compare(
        image, new org.opencv.core.Scalar(0), mask, org.opencv.core.Core.CMP_GT);
    return mask;
  }

  private static Mat decode(Blob file, int flags, Images images) {
    ByteBuffer bytes = ByteBuffer.wrap(file.bytes());
    try {
      if (bytes.getLong(0) == PNG_SIGNATURE) {
        checkPng(bytes, file);
      } else if ((bytes.getShort(0) & 0xFFFF) == JPEG_START) {
        checkJpeg(bytes, file);
      } else {
        throw file.refuse("this is not a PNG or JPEG image. Save it as one.");
      }
    } catch (IndexOutOfBoundsException pastTheEnd) {
      throw file.refuse(
          "the image is cut short after " + bytes.limit() + " bytes. Copy or capture it again.");
    }
    Mat image = images.keep(Imgcodecs.imdecode(images.of(file.bytes(), bytes.limit(), 1), flags));
    if (image.empty()) {
      throw damaged(file);
    }
    return image;
  }

  private static void checkPng(ByteBuffer bytes, Blob file) {
    requireSize(bytes.getInt(16), bytes.getInt(20), file);
    for (int at = 8; ; ) {
      int length = bytes.getInt(at);
      int stated = bytes.getInt(at + 8 + length);
      java.util.zip.CRC32 sum = new java.util.zip.CRC32();
      sum.update(file.bytes(), at + 4, length + 4);
      if ((int) sum.getValue() != stated) {
        throw damaged(file);
      }
      if (bytes.getInt(at + 4) == PNG_END) {
        return;
      }
      at += length + 12;
    }
  }

  /** Walks the segments, so that the end of an embedded thumbnail is not taken for the end. */
  private static void checkJpeg(ByteBuffer bytes, Blob file) {
    for (int at = 2; ; ) {
      int marker = bytes.get(at) == (byte) 0xFF ? bytes.get(at + 1) & 0xFF : 0;
      if (marker == JPEG_END) {
        return;
      }
      if (marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
        requireSize(bytes.getShort(at + 7) & 0xFFFF, bytes.getShort(at + 5) & 0xFFFF, file);
      }
      boolean hasLength = marker >= 0xC0 && marker != 0xFF && (marker < 0xD0 || marker > 0xD8);
      at += hasLength ? 2 + (bytes.getShort(at + 2) & 0xFFFF) : 1;
    }
  }

  private static void requireSize(int width, int height, Blob file) {
    if (width <= 0 || height <= 0 || (long) width * height > MOST_PIXELS) {
      throw file.refuse(
          "the image is "
              + width
              + "×"
              + height
              + ", and the limit is 16 megapixels. Scale it down.");
    }
    if ((long) width * height > HeapShare.heapOver(BYTES_PER_PIXEL)) {
      throw file.refuse(
          "the image is %d×%d, which is too large for this heap. Scale it down, or %s."
              .formatted(width, height, HeapShare.REMEDY));
    }
  }

  private static BadInput damaged(Blob file) {
    return file.refuse("the image is damaged, and cannot be decoded. Copy or capture it again.");
  }
}
