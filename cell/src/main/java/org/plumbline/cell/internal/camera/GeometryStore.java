package org.plumbline.cell.internal.camera;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.map.MapFile;
import org.plumbline.vision.map.VoxelMap;

/**
 * The map, and the entities' points and pictures. They are kept in the data folder's {@code sight},
 * or in memory where there is none. Frames make them again, so a failed write costs only a warning.
 */
public final class GeometryStore {
  private static final String MAP = "sight/background.map";

  private final @Nullable Path data;
  private final Consumer<String> warnings;
  private final Map<String, byte[]> inMemory = new ConcurrentHashMap<>();
  private final AtomicBoolean hasWarned = new AtomicBoolean();

  public GeometryStore(@Nullable Path data, Consumer<String> warnings) {
    this.data = data;
    this.warnings = warnings;
  }

  VoxelMap loadMap(double voxelM) {
    Optional<VoxelMap> saved = read(MAP).map(MapFile::read);
    if (saved.filter(map -> map.voxelM() != voxelM).isPresent()) {
      throw BadInput.in(
          requireNonNull(data).resolve(MAP),
          "the map has voxels of %s m. Set voxel_m to that, or remove the file."
              .formatted(saved.get().voxelM()));
    }
    return saved.orElseGet(() -> new VoxelMap(voxelM));
  }

  void save(VoxelMap map) {
    if (data != null) {
      write(MAP, MapFile.bytesOf(map));
    }
  }

  public Optional<Blob> read(String file) {
    return data == null
        ? Optional.ofNullable(inMemory.get(file)).map(bytes -> new Blob(file, bytes))
        : Optional.of(data.resolve(file)).filter(Files::exists).map(Blob::read);
  }

  /** A reader sees the old file or the new, and never a part. */
  synchronized void write(String file, byte[] bytes) {
    if (data == null) {
      inMemory.put(file, bytes);
      return;
    }
    Path target = data.resolve(file);
    try {
      Files.createDirectories(target.getParent());
      Path partial = target.resolveSibling(".partial");
      Files.write(partial, bytes);
      if (file.equals(MAP)) {
        try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      warnOnce(target, e);
    }
  }

  void delete(String file) {
    inMemory.remove(file);
    if (data != null) {
      try {
        Files.deleteIfExists(data.resolve(file));
      } catch (IOException e) {
        warnOnce(data.resolve(file), e);
      }
    }
  }

  private void warnOnce(Path file, IOException cause) {
    if (!hasWarned.getAndSet(true)) {
      warnings.accept(String.valueOf(BadInput.cannot("write", file, cause).getMessage()));
    }
  }
}
