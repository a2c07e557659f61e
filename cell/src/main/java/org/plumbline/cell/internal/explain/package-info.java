/** Tells from the record why things were decided, and what other rules would have decided. */
package org.plumbline.cell.internal.explain;
