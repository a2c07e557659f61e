/** The commands that try arms and the twin, and move nothing. */
package org.plumbline.cell.internal.cli.arms;
