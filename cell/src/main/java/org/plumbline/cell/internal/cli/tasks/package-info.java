/** The commands that give tasks and ask questions. */
package org.plumbline.cell.internal.cli.tasks;
