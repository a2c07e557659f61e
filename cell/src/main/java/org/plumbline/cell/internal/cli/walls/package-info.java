/** The commands that read a design and build it. */
package org.plumbline.cell.internal.cli.walls;
