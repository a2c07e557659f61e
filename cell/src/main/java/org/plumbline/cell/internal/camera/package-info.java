/** Turns the frames of the cell's own camera into events. */
package org.plumbline.cell.internal.camera;
