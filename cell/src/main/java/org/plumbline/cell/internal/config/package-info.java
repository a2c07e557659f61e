/** Reads a cell file into the set-up of a cell. */
package org.plumbline.cell.internal.config;
