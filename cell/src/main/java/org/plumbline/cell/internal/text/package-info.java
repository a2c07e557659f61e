/** Plain words for what is in the record, and the tables and files that carry them. */
package org.plumbline.cell.internal.text;
