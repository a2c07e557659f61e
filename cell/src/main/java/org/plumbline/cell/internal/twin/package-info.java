/** Rehearses picks and placements in the physics twin, from a snapshot. */
package org.plumbline.cell.internal.twin;
