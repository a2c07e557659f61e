package org.plumbline.cell.internal.text;

import java.util.Objects;

/** The version of Plumbline that is running. */
public final class Version {
  public static final String CURRENT =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "unpackaged");

  private Version() {}
}
