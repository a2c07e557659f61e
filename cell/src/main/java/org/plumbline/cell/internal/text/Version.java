package org.plumbline.cell.internal.text;

import static java.util.Objects.requireNonNullElse;

/** The version of Plumbline that is running. */
public final class Version {
  public static final String CURRENT =
      requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");

  private Version() {}
}
