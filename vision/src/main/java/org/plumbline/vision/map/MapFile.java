package org.plumbline.vision.map;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.plumbline.input.BadInput;
import org.plumbline.vision.frame.Blob;

/**
 * A map as a gzipped file: a signature, the voxel size, the number of blocks, and for each block
 * its three coordinates and its 4,096 log-odds. All is big-endian.
 */
public final class MapFile {
  private static final String SIGNATURE = "plumbline voxels 1";
  private static final int MOST_BLOCKS = 500_000;

  private MapFile() {}

  public static byte[] bytesOf(VoxelMap map) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Map<VoxelMap.Key, byte[]> blocks = map.copyOfBlocks();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(file)))) {
      out.writeUTF(SIGNATURE);
      out.writeDouble(map.voxelM());
      out.writeInt(blocks.size());
      for (Map.Entry<VoxelMap.Key, byte[]> block : blocks.entrySet()) {
        out.writeInt(block.getKey().x());
        out.writeInt(block.getKey().y());
        out.writeInt(block.getKey().z());
        out.write(block.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }

  public static VoxelMap read(Blob file) {
    try (DataInputStream in =
        new DataInputStream(new GZIPInputStream(new ByteArrayInputStream(file.bytes())))) {
      boolean isMap = in.readUTF().equals(SIGNATURE);
      double voxelM = in.readDouble();
      int count = in.readInt();
      if (!isMap || !(voxelM > 0) || count > MOST_BLOCKS) {
        throw damaged(file);
      }
      Map<VoxelMap.Key, byte[]> blocks = new LinkedHashMap<>();
      for (int i = 0; i < count; i++) {
        byte[] odds = new byte[VoxelMap.BLOCK_VOXELS];
        blocks.put(new VoxelMap.Key(in.readInt(), in.readInt(), in.readInt()), odds);
        in.readFully(odds);
      }
      // Reading to the end checks the checksum.
      if (in.read() >= 0) {
        throw damaged(file);
      }
      return new VoxelMap(voxelM, blocks);
    } catch (IOException e) {
      throw damaged(file);
    }
  }

  private static BadInput damaged(Blob file) {
    return file.refuse(
        "this is not a whole Plumbline map. Remove it, and frames will build a new one.");
  }
}
