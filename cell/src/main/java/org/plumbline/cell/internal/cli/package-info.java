/** Finds the command that the arguments name, and runs it. */
package org.plumbline.cell.internal.cli;
