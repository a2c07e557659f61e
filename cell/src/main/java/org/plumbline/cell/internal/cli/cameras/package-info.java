/** The commands that work on RGB-D frames and meshes. */
package org.plumbline.cell.internal.cli.cameras;
