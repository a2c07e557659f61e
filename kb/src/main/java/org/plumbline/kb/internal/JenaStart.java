package org.plumbline.kb.internal;

import org.apache.jena.sys.JenaSystem;

/**
 * Starts Jena once. Its own {@code init} returns at once while another thread is still in it, and
 * the caller then finds no parsers. The JVM makes each thread wait for a class to be initialised.
 */
public final class JenaStart {
  static {
    JenaSystem.init();
  }

  private JenaStart() {}

  /** Call it before the first use of Jena, on any thread. */
  public static void await() {}
}
