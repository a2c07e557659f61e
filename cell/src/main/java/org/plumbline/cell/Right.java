package org.plumbline.cell;

/** What a token allows. None implies another. */
enum Right {
  READ("read the state"),
  DEVICE("act as a robot or a camera"),
  OPERATE("operate the cell");

  final String allows;

  Right(String allows) {
    this.allows = allows;
  }
}
