package org.plumbline.cell;

import java.util.Objects;

/** The version of Plumbline that is running. */
final class Version {
  static final String CURRENT =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "unpackaged");

  private Version() {}
}
