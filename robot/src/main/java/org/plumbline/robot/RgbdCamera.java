package org.plumbline.robot;

import org.plumbline.ontology.geometry.RgbdFrame;

/** A camera that takes a frame when it is asked to. */
public interface RgbdCamera {
  /** The frame states where the camera was. A real camera's is taken off the control thread. */
  RgbdFrame capture();
}
