/** The commands that read and keep a data folder. */
package org.plumbline.cell.internal.cli.records;
