package org.plumbline.bench;

import java.nio.file.Path;

/**
 * Where the recordings, arms, meshes and plans of other people are. They are not in the repository.
 */
final class PublicData {
  private static Path folder = Launcher.HOME.resolve("../shared/data");

  private PublicData() {}

  static void isIn(Path another) {
    folder = another;
  }

  static Path resolve(String name) {
    return folder.resolve(name).normalize();
  }
}
