/** The commands that operate a running cell. */
package org.plumbline.cell.internal.cli.operate;
