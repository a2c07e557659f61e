package org.plumbline.robot.twin;

import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.bullet.util.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Bullet's native library, which loads when physics is first needed. */
public final class Bullet {
  private static final String LIBRARY = "/native/linux/x86_64/libbulletjme.so";

  /** The JVM runs this once, on first use. */
  private static final class Loaded {
    static final Optional<String> PROBLEM = load();
  }

  private Bullet() {}

  /** Why there is no physics here, if there is none. */
  public static Optional<String> problem() {
    return Loaded.PROBLEM;
  }

  private static Optional<String> load() {
    String given = System.getProperty("plumbline.bullet");
    try {
      if (given == null) {
        loadBundled();
      } else {
        System.load(Path.of(given).toAbsolutePath().toString());
      }
      NativeLibrary.setStartupMessageEnabled(false);
      // It would announce every body that it makes.
      PhysicsRigidBody.logger2.setLevel(java.util.logging.Level.WARNING);
      return Optional.empty();
    } catch (IOException | LinkageError e) {
      return Optional.of(
          "Bullet's native library did not load ("
              + e.getMessage()
              + "). The one that comes with Plumbline is for Linux on x86-64, and is unpacked into"
              + " java.io.tmpdir. Name another build of Libbulletjme 23.1.0 with PLUMBLINE_JAVA_OPTS=-Dplumbline.bullet=FILE.");
    }
  }

  private static void loadBundled() throws IOException {
    try (InputStream bundled = Bullet.class.getResourceAsStream(LIBRARY)) {
      if (bundled == null
          || !System.getProperty("os.name").equals("Linux")
          || !System.getProperty("os.arch").equals("amd64")) {
        throw new IOException(
            "there is none for "
                + System.getProperty("os.name")
                + " on "
                + System.getProperty("os.arch"));
      }
      // Only its owner can write to this file, and a loaded library outlives its name.
      Path file = Files.createTempFile("plumbline-bullet-", ".so");
      try {
        Files.write(file, bundled.readAllBytes());
        System.load(file.toAbsolutePath().toString());
      } finally {
        Files.deleteIfExists(file);
      }
    }
  }
}
