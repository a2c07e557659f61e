package org.plumbline.tests;

import org.apache.jena.fuseki.main.cmds.FusekiMain;

/** Fuseki's command line, without its set-up of a logging library that is not on the class path. */
final class PlantStore {
  private PlantStore() {}

  public static void main(String[] arguments) {
    FusekiMain.build(arguments).start().join();
  }
}
