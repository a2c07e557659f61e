package org.plumbline.cell.internal.http;

/** What a token allows. None implies another. */
public enum Right {
  READ("read the state"),
  DEVICE("act as a robot or a camera"),
  FACTS("put the site's facts"),
  OPERATE("operate the cell");

  final String allows;

  Right(String allows) {
    this.allows = allows;
  }
}
